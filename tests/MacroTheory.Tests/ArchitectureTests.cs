using System.Reflection;
using System.Runtime.CompilerServices;
using ArchUnitNET.Loader;

namespace MacroTheory.Tests;

/// <summary>The rules of docs/architecture.md, held against the compiled code.</summary>
public class ArchitectureTests
{
    private static readonly Assembly[] Assemblies =
    [
        .. new[] { "", ".Files", ".Studies", ".Reports", ".Cli" }.Select(suffix => Assembly.Load("MacroTheory" + suffix)),
    ];

    /// <summary>For each of our namespaces, the full names of the types that it uses.</summary>
    private static readonly ILookup<string, (string Namespace, string Type)> Uses = (
        from type in new ArchLoader().LoadAssemblies(Assemblies).Build().Types
        where IsOurs(type.Namespace.FullName)
        from dependency in type.Dependencies
        where dependency.Target.Namespace is not null
        select (From: type.Namespace.FullName, To: (dependency.Target.Namespace.FullName, dependency.Target.FullName)))
        .Distinct().ToLookup(use => use.From, use => use.To);

    [Test]
    public void AFilesNamespaceIsItsFolderOrOneAboveIt()
    {
        string root = SourceFolder();
        var declared =
            from file in Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
            let folder = Path.GetRelativePath(root, Path.GetDirectoryName(file)).Replace(Path.DirectorySeparatorChar, '.')
            from line in File.ReadLines(file).Where(line => line.StartsWith("namespace ", StringComparison.Ordinal))
            select (File: file, Folder: folder, Namespace: line["namespace ".Length..].TrimEnd(';'));
        Assert.That(declared, Is.Not.Empty);
        Assert.That(declared.Where(one => !IsWithin(one.Folder, one.Namespace)), Is.Empty);
    }

    [Test]
    public void NoFolderReachesItselfThroughOthers()
    {
        Assert.That(Reached("MacroTheory.Cli"), Does.Contain("MacroTheory.MonteCarlo.Folded"));
        Assert.That(Uses.Select(folder => folder.Key).Where(folder => Reached(folder).Contains(folder)), Is.Empty);
    }

    [TestCase("MacroTheory.MonteCarlo", "MacroTheory.Continuum")]
    [TestCase("MacroTheory.MonteCarlo", "MacroTheory.Thermodynamics")]
    [TestCase("MacroTheory.Continuum", "MacroTheory.MonteCarlo")]
    [TestCase("MacroTheory.Thermodynamics", "MacroTheory.MonteCarlo")]
    public void TheSimulationAndTheTheoryNeverKnowEachOther(string one, string other) => Assert.That(
        Uses.Select(folder => folder.Key).Where(folder => IsWithin(folder, one)).SelectMany(Reached).ToList(),
        Is.Not.Empty.And.None.Matches<string>(folder => IsWithin(folder, other)));

    [Test]
    public void ThePhysicsTouchesNoFileAndOnlyTheCommandLineTheConsole()
    {
        var physics = Assemblies[0].GetTypes().Select(type => type.Namespace).OfType<string>().Distinct();
        Assert.That(
            physics.SelectMany(folder => Uses[folder]).Select(use => use.Type),
            Has.None.AnyOf("System.IO.File", "System.IO.FileStream", "System.IO.Directory"));
        Assert.That(
            Uses.Where(folder => folder.Any(use => use.Type == "System.Console")).Select(folder => folder.Key),
            Is.Not.Empty.And.All.StartsWith("MacroTheory.Cli"));
    }

    [Test]
    public void TheCommandLineSeesNoInternals() => Assert.That(
        Assemblies.SelectMany(one => one.GetCustomAttributes<InternalsVisibleToAttribute>()).Select(one => one.AssemblyName),
        Is.Not.Empty.And.No.Member("MacroTheory.Cli"));

    private static string SourceFolder([CallerFilePath] string thisFile = "") =>
        Path.GetFullPath(Path.Combine(Path.GetDirectoryName(thisFile), "..", "..", "src"));

    private static bool IsWithin(string folder, string parent) => $"{folder}.".StartsWith($"{parent}.", StringComparison.Ordinal);

    private static bool IsOurs(string folder) => IsWithin(folder, "MacroTheory");

    /// <summary>The folders that one uses, directly or not.</summary>
    private static HashSet<string> Reached(string start)
    {
        HashSet<string> reached = [];
        Visit(start);
        return reached;

        void Visit(string folder)
        {
            foreach (string next in Uses[folder].Select(use => use.Namespace).Where(next => IsOurs(next) && next != folder))
            {
                if (reached.Add(next))
                {
                    Visit(next);
                }
            }
        }
    }
}
