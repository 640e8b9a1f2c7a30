using MacroTheory.Benchmarks;
using MacroTheory.Benchmarks.Calibration;

if (args is [PdeWorker.Flag, .. var workerArguments])
{
    return PdeWorker.Run(workerArguments);
}

if (args is [CalibrationCommand.Name, var folder, .. var runs])
{
    return CalibrationCommand.Run(folder, runs);
}

(string Name, Action<Bench> Run)[] suites =
[
    ("monte-carlo", MonteCarloSuite.Run),
    ("pde", PdeSuite.Run),
    ("evolution", EvolutionSuite.Run),
    ("program", ProgramSuite.Run),
    ("answers", AnswerSuite.Run),
];

string[] names = [.. args.Where(argument => argument != "--quick")];
if (names.Except(suites.Select(suite => suite.Name)).Any())
{
    Console.Error.WriteLine($"Usage: [--quick] {string.Join(' ', suites.Select(suite => $"[{suite.Name}]"))}");
    Console.Error.WriteLine($"   or: {CalibrationCommand.Usage}");
    return 2;
}

using var bench = new Bench(quick: args.Contains("--quick"));
int exitCode = 0;
foreach (var (name, run) in suites.Where(suite => names.Length == 0 || names.Contains(suite.Name)))
{
    try
    {
        run(bench);
    }
    catch (InvalidOperationException problem)
    {
        Console.Error.WriteLine($"{name}: {problem.Message}");
        exitCode = 3;
    }
}

return exitCode;
