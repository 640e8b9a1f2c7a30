namespace MacroTheory.Files.Data;

/// <summary>The value of <c>--axes</c>: the letters x, y and perhaps t, slowest first.</summary>
internal static class AxisOrder
{
    /// <summary>The order of x and y, with t if there are several frames.</summary>
    public static string Of(string order, int frames, bool framesAreLast)
    {
        if (frames == 1)
        {
            return order;
        }

        return framesAreLast ? order + "t" : "t" + order;
    }

    public static string Describe(string axes) => $"indexed [{string.Join(", ", axes.ToCharArray())}]";

    public static string WithoutTime(string axes) => axes.Replace("t", "", StringComparison.Ordinal);

    /// <summary>Whether a layout agrees with the flag. The place of t matters only if both give one.</summary>
    public static bool Allows(string? flag, string? axes)
    {
        if (flag is null || axes is null)
        {
            return true;
        }

        return flag.Length == axes.Length ? flag == axes : WithoutTime(flag) == WithoutTime(axes);
    }
}
