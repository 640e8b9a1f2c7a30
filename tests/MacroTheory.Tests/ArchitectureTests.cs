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
    [TestCase("MacroTheory.MonteCarlo", "MacroTheory.Evolution")]
    [TestCase("MacroTheory.Continuum", "MacroTheory.MonteCarlo")]
    [TestCase("MacroTheory.Evolution", "MacroTheory.MonteCarlo")]
    [TestCase("MacroTheory.Thermodynamics", "MacroTheory.MonteCarlo")]
    public void TheSimulationAndTheTheoryNeverKnowEachOther(string one, string other) => Assert.That(
        Uses.Select(folder => folder.Key).Where(folder => IsWithin(folder, one)).SelectMany(Reached).ToList(),
        Is.Not.Empty.And.None.Matches<string>(folder => IsWithin(folder, other)));

    /// <summary>
    /// Of all that reaches outside the process, the physics may only read and write a stream that it is handed.
    /// </summary>
    [Test]
    public void ThePhysicsTouchesNothingOutsideTheProcess()
    {
        string[] outside = ["System.IO", "System.Net", "System.Diagnostics.Process", "Microsoft.Win32"];
        var used = FoldersOf(Assemblies[0]).SelectMany(folder => Uses[folder]).Select(use => use.Type).Distinct();
        Assert.That(
            used.Where(type => outside.Any(kind => type.StartsWith(kind, StringComparison.Ordinal))),
            Is.Not.Empty.And.SubsetOf(new[] { "Stream", "MemoryStream", "BinaryReader", "BinaryWriter" }.Select(InSystemIO)));

        static string InSystemIO(string name) => "System.IO." + name;
    }

    [Test]
    public void OnlyTheCommandLineTouchesTheConsole() => Assert.That(
        Uses.Where(folder => folder.Any(use => use.Type == "System.Console")).Select(folder => folder.Key),
        Is.Not.Empty.And.All.StartsWith("MacroTheory.Cli"));

    /// <summary>
    /// The compiler can only open all of a library's internals to another, so this narrows it to what is needed.
    /// </summary>
    [TestCase(0, "MacroTheory.MonteCarlo.Folded")]
    [TestCase(0, "MacroTheory.MonteCarlo.Chains")]
    [TestCase(0, "MacroTheory.Continuum.Multigrid")]
    [TestCase(0, "MacroTheory.Continuum.Isotherms")]
    [TestCase(1, "MacroTheory.Files.Formulas")]
    [TestCase(1, "MacroTheory.Files.Data.Arrays")]
    [TestCase(1, "MacroTheory.Files.Data.Text")]
    [TestCase(1, "MacroTheory.Files.Data.Hdf5")]
    [TestCase(1, "MacroTheory.Files.Data.Dumps")]
    public void ALibrarysMachineryIsUsedByNoOther(int library, string machinery)
    {
        var users = Uses.Where(folder => folder.Any(use => IsWithin(use.Namespace, machinery))).Select(folder => folder.Key);
        Assert.That(users, Is.Not.Empty.And.SubsetOf(FoldersOf(Assemblies[library])));
    }

    [Test]
    public void TheCommandLineSeesNoInternals() => Assert.That(
        Assemblies.SelectMany(one => one.GetCustomAttributes<InternalsVisibleToAttribute>()).Select(one => one.AssemblyName),
        Is.Not.Empty.And.No.Member("MacroTheory.Cli"));

    private static string SourceFolder([CallerFilePath] string thisFile = "") =>
        Path.GetFullPath(Path.Combine(Path.GetDirectoryName(thisFile), "..", "..", "src"));

    private static IEnumerable<string> FoldersOf(Assembly library) =>
        library.GetTypes().Select(type => type.Namespace).OfType<string>().Distinct();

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
