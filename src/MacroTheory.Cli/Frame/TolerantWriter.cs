using System.Text;

namespace MacroTheory.Cli.Frame;

/// <summary>
/// A standard stream whose failure stops no work. A log may lie on a full disk while the results have room, and has room
/// again later, so every write is tried.
/// </summary>
internal sealed class TolerantWriter(TextWriter inner) : TextWriter
{
    /// <summary>Why text was first lost; null if none was.</summary>
    public string? Failure { get; private set; }

    public override Encoding Encoding => inner.Encoding;

    public override void Write(char value) => Write(value.ToString());

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override void Write(string? value) => Try(() => inner.Write(value));

    // In one piece, so that the lines of two threads do not mix.
    public override void WriteLine(string? value) => Try(() => inner.WriteLine(value));

    public override void Flush() => Try(inner.Flush);

    private void Try(Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Failure ??= error.GetBaseException().Message;
        }
        catch (ArgumentOutOfRangeException)
        {
            // This is how the runtime reports EFBIG.
            Failure ??= "File too large";
        }
    }
}
