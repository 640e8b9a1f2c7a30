namespace MacroTheory.Files.Data.Arrays;

/// <summary>The numbers of one file, with the means to tell a user where one of them stands.</summary>
internal abstract class NumberSource(string name)
{
    public string Name => name;

    public NumberBuffer Numbers { get; } = new(name);

    /// <summary>The start of a message about one number, such as <c>rho.csv:12: column 2</c>.</summary>
    public abstract string Place(long index);

    /// <exception cref="InputException">The entry is missing, text, NaN or infinite.</exception>
    public double Finite(long index)
    {
        double value = Numbers[index];
        return double.IsFinite(value)
            ? value
            : throw new InputException($"{Place(index)} is {Describe(index)}, not a finite number.");
    }

    /// <summary>A temperature, which unlike any other number may be infinite.</summary>
    public double Temperature(long index) => Numbers[index] is double.PositiveInfinity ? Numbers[index] : Finite(index);

    /// <summary>What stands in the place of a number that is not finite.</summary>
    public virtual string Describe(long index) => double.IsNaN(Numbers[index]) ? "NaN" : "infinite";
}
