using System.Globalization;
using System.Runtime.CompilerServices;

namespace MacroTheory.Files.Formats;

/// <summary>
/// Prints numbers in single precision, and remembers recent ones. Finding a number's digits takes ten times as long as copying
/// them, and a field in equal stripes repeats each of its values in every stripe.
/// </summary>
internal sealed class SingleTexts(string? format)
{
    /// <summary>The most bytes of a number, such as -1.23456789E-38.</summary>
    public const int Longest = 15;

    /// <summary>2¹⁶ places hold a stripe of the paper's lattice several times over.</summary>
    private const int PlaceBits = 16;

    /// <summary>2³² over the golden ratio, which spreads numbers that differ in their last bits over all places.</summary>
    private const uint Spreader = 0x9E3779B9;

    private readonly uint[] numbers = new uint[1 << PlaceBits];
    private readonly byte[] lengths = new byte[1 << PlaceBits];
    private readonly byte[] texts = new byte[Longest << PlaceBits];

    /// <summary>The number as UTF-8, valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<byte> Of(float number)
    {
        uint bits = BitConverter.SingleToUInt32Bits(number);
        int place = (int)((bits * Spreader) >> (32 - PlaceBits));
        Span<byte> text = texts.AsSpan(place * Longest, Longest);
        if (lengths[place] == 0 || numbers[place] != bits)
        {
            number.TryFormat(text, out int written, format, CultureInfo.InvariantCulture);
            (numbers[place], lengths[place]) = (bits, (byte)written);
        }

        return text[..lengths[place]];
    }
}
