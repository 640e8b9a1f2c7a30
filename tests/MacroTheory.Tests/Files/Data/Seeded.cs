using CsCheck;

namespace MacroTheory.Tests.Files.Data;

internal static class Seeded
{
    /// <summary>Tests a property on a fixed sequence of samples. CsCheck's own seed fixes only the first.</summary>
    public static void ForSeeded<T>(this Gen<T> generator, int count, Action<T> assert)
    {
        var random = new PCG(1, 2026);
        for (int sample = 0; sample < count; sample++)
        {
            assert(generator.Generate(random, null, out _));
        }
    }
}
