using System.Text;

namespace MacroTheory.Cli.Frame;

/// <summary>Standard output and error, able to carry μ and Ω₀ whatever the locale or the console's code page.</summary>
internal static class StandardStreams
{
    public static (TextWriter Output, TextWriter Error) Open()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        if (!OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = utf8;
            return (Console.Out, Console.Error);
        }

        // UTF-16 reaches a Windows console directly. Any other choice changes its code page for good, and fails without one.
        Console.OutputEncoding = Encoding.Unicode;
        return (
            Console.IsOutputRedirected ? InUtf8(Console.OpenStandardOutput()) : Console.Out,
            Console.IsErrorRedirected ? InUtf8(Console.OpenStandardError()) : Console.Error);

        TextWriter InUtf8(Stream stream) => TextWriter.Synchronized(new StreamWriter(stream, utf8) { AutoFlush = true });
    }
}
