namespace MacroTheory.Files.Data;

/// <summary>The numbers of one file, with the means to tell a user where one of them stands.</summary>
internal abstract class NumberSource
{
    public NumberBuffer Numbers { get; } = new();

    /// <summary>The start of a message about one number, such as <c>rho.csv:12: column 2</c>.</summary>
    public abstract string Place(int index);

    /// <exception cref="InputException">The entry is missing, text, NaN or infinite.</exception>
    public double Finite(int index)
    {
        double value = Numbers[index];
        return double.IsFinite(value)
            ? value
            : throw new InputException($"{Place(index)} is {Describe(index)}, not a finite number.");
    }

    protected virtual string Describe(int index) => double.IsNaN(Numbers[index]) ? "NaN" : "infinite";
}
