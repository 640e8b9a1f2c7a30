using System.Globalization;
using System.Text.RegularExpressions;

namespace MacroTheory.Files.Data.Arrays;

/// <summary>Files or arrays that differ only by a number in their names, one for each frame.</summary>
internal static partial class NumberedNames
{
    /// <summary>The name with a star for each number.</summary>
    public static string Pattern(string name) => Number().Replace(name, "*");

    /// <summary>Sorts by the values of the numbers in the names, so that 9 comes before 10.</summary>
    public static List<T> InNaturalOrder<T>(IEnumerable<T> items, Func<T, string> nameOf) =>
    [
        .. items.OrderBy(item => Pattern(nameOf(item)), StringComparer.Ordinal)
            .ThenBy(item => NumbersIn(nameOf(item)), Comparer<double[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b)))
            .ThenBy(nameOf, StringComparer.Ordinal),
    ];

    /// <summary>
    /// Adds a stack for each family of numbered arrays of one shape. It replaces them if the numbers count time. Numbers
    /// that count anything else, such as runs or temperatures, leave it to a flag.
    /// </summary>
    public static List<Column> WithStacks(IReadOnlyList<Column> arrays, int sites, string path)
    {
        List<Column> all = [.. arrays.Where(array => array.IsHidden)];
        foreach (var family in arrays.Where(array => !array.IsHidden).GroupBy(array => Pattern(array.Name)))
        {
            var members = InNaturalOrder(family, array => array.Name);
            int[] shape = members[0].Shape;
            bool areFrames = shape.Length > 1 || (shape is [var length] && length == sites);
            if (members.Count == 1 || !areFrames || !members.TrueForAll(array => array.Shape.SequenceEqual(shape)))
            {
                all.AddRange(members);
                continue;
            }

            bool countsTime = CountsTime().IsMatch(family.Key);
            var stack = Column.InArchive(
                family.Key, [members.Count, .. shape], () => Stack(members, $"{path}, arrays {ReadingLog.Quote(family.Key)}"));
            all.Add(stack with { IsHidden = !countsTime });
            all.AddRange(members.Select(array => array with { IsHidden = countsTime }));
        }

        return all;
    }

    private static NumericArray Stack(List<Column> members, string name)
    {
        int[] shape = NumberBuffer.RequireShape([members.Count, .. members[0].Shape], name);
        var stack = new ArraySource(name);
        foreach (var member in members)
        {
            Append(member.Read());
        }

        return stack.Shaped(shape);

        void Append(NumericArray array)
        {
            if (array.Rank == 1)
            {
                var row = new double[array.Length];
                array.Source.Numbers.CopyTo(array.Offset, array.Strides[0], row);
                stack.Numbers.Add(row);
                return;
            }

            for (int position = 0; position < array.Shape[0]; position++)
            {
                Append(array.At(0, position));
            }
        }
    }

    private static double[] NumbersIn(string name) =>
        [.. Number().Matches(name).Select(number => double.Parse(number.ValueSpan, CultureInfo.InvariantCulture))];

    [GeneratedRegex(@"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    private static partial Regex Number();

    [GeneratedRegex(@"((^|/)|(^|[/_])(t|(?i:(time)?step|time|sweep|mcs|frame|iter(ation)?|snap(shot)?|conf(ig(uration)?)?|"
        + @"state|lattice|spin|arr(ay)?|data(set)?|field|image)s?)[-_= ]?)\*(/|$)")]
    private static partial Regex CountsTime();
}
