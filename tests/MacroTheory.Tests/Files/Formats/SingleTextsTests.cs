using System.Globalization;
using System.Text;
using MacroTheory.Files.Formats;

namespace MacroTheory.Tests.Files.Formats;

public class SingleTextsTests
{
    [TestCase("R")]
    [TestCase("G5")]
    public void RememberedTextsAreThoseOfTheNumbers(string format)
    {
        // More numbers than there are places, so that some displace others, and each comes twice.
        var random = new Random(1);
        float[] numbers =
            [0, -0f, .. Enumerable.Range(0, 100_000).Select(_ => BitConverter.Int32BitsToSingle((int)random.NextInt64()))];
        var texts = new SingleTexts(format);
        var wrong = numbers.Concat(numbers).Where(
            number => Encoding.UTF8.GetString(texts.Of(number)) != number.ToString(format, CultureInfo.InvariantCulture));
        Assert.That(wrong, Is.Empty);
    }
}
