using System.Text;
using System.Text.RegularExpressions;
using MacroTheory.Files.Data.Arrays;
using MacroTheory.Files.Formats;

namespace MacroTheory.Files.Data.Dumps;

/// <summary>Reads a binary PGM image: "P5", the width, the height and the value of white, then the pixels row by row.</summary>
internal static partial class PgmReader
{
    public static NumericArray Read(InputFile file, ReadingLog log)
    {
        var header = Header().Match(Encoding.Latin1.GetString(file.Head));
        int[] sizes = [.. header.Groups[1].Captures.Select(size => int.Parse(size.Value, provider: null))];
        if (sizes is not [var lx, var ly, var white])
        {
            throw log.Error("the header of the PGM image is damaged.");
        }

        var stream = file.OpenContent();
        stream.ReadExactly(new byte[header.Length]);
        var pixels = new ArraySource(log.Path);
        var image = pixels.Shaped(NumberBuffer.RequireShape([ly, lx], log.Path));
        var type = new ElementType('u', white > byte.MaxValue ? 2 : 1, BigEndian: true);
        if (pixels.Add(stream, type, image.Length) < image.Length || stream.ReadByte() is not (< 0 or '\r' or '\n'))
        {
            throw log.Error($"the file does not hold exactly one image of {lx} × {ly}: it was cut short, or has several.");
        }

        // Two shades stay as they are, so that the filling can say which is the particle.
        double[] shades = [.. image.Flatten()!.Elements()];
        bool isGrey = shades.Distinct().Skip(2).Any();
        log.Assume($"a PGM image whose top row is y = 0{(isGrey ? ", and whose white is ρ = 1" : "")}");
        var densities = new ArraySource(log.Path);
        densities.Numbers.Add(Array.ConvertAll(shades, shade => isGrey ? shade / white : shade));
        return densities.Shaped(ly, lx);
    }

    [GeneratedRegex(@"^P5(?:(?:\s|#.*\n)+([0-9]{1,9})){3}(?:\r\n|\s)")]
    private static partial Regex Header();
}
