using System.Reflection;
using PureHDF;
using PureHDF.Filters;
using PureHDF.VOL.Native;

namespace MacroTheory.Files.Data.Hdf5;

/// <summary>
/// What PureHDF 2.2 knows of a file and does not make public. Without it, some valid files would give wrong numbers. Each member
/// has a fixture in the tests, which fails if another version of PureHDF renames it.
/// </summary>
internal static class Hdf5Internals
{
    /// <summary>The place of the object in the file, which is the same under all its names.</summary>
    public static ulong AddressOf(IH5Object item) => (ulong)Get(item, "Reference", "Value")!;

    /// <summary>Whether a link leads to another file. If PureHDF has opened that, it is closed, and so unlocked, again.</summary>
    public static bool LeadsOutOf(NativeFile file, IH5Object item)
    {
        if (item is IH5UnresolvedLink link)
        {
            bool isDangling = link.Reason?.Message.Contains("part of the path", StringComparison.Ordinal) ?? false;
            return !isDangling;
        }

        var home = (NativeFile)Get(item, "Reference", "File")!;
        (home == file ? null : home)?.Dispose();
        return home != file;
    }

    public static bool HasExternalStorage(NativeDataset dataset) => Get(dataset, "InternalExternalFileList") is not null;

    public static bool IsBigEndian(NativeDataset dataset) =>
        Get(dataset, "InternalDataType", "BitField", "ByteOrder")?.ToString() == "BigEndian";

    /// <summary>Whether its chunks are numbered by its maximum shape, as they may be with libver="latest".</summary>
    public static bool HasArrayOfChunks(NativeDataset dataset) =>
        Get(dataset, "InternalDataLayout", "Properties", "IndexingInformation")?.GetType().Name
            is "FixedArrayIndexingInformation" or "ExtensibleArrayIndexingInformation" or "ImplicitIndexingInformation";

    /// <summary>The numbers of its filters, in the order of writing.</summary>
    public static ushort[] FiltersOf(NativeDataset dataset) =>
        [.. Filters(dataset)?.Cast<object>().Select(filter => (ushort)Get(filter, "Identifier")!) ?? []];

    /// <summary>Leaves the undoing of the first filter, <see cref="ShuffleFilter"/>, to the caller.</summary>
    public static void DropFirstFilter(NativeDataset dataset)
    {
        var all = Filters(dataset)!;
        var others = Array.CreateInstanceFromArrayType(all.GetType(), all.Length - 1);
        Array.Copy(all, 1, others, 0, others.Length);
        Set(Get(dataset, "InternalFilterPipeline")!, "FilterDescriptions", others);
    }

    /// <summary>Sets the bytes that PureHDF gives for an element that was never written.</summary>
    public static void SetFillValue(NativeDataset dataset, byte[] value) =>
        Set(Get(dataset, "InternalFillValue")!, "Value", value);

    private static Array? Filters(NativeDataset dataset) => (Array?)Get(dataset, "InternalFilterPipeline", "FilterDescriptions");

    private static object? Get(object? owner, params string[] path) =>
        path.Aggregate(owner, (item, name) => item is null ? null : Property(item, name)?.GetValue(item));

    private static void Set(object owner, string name, object value) => Property(owner, name)!.SetValue(owner, value);

    private static PropertyInfo? Property(object owner, string name) =>
        owner.GetType().GetProperty(name, BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic);
}
