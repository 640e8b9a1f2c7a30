using System.Text;

namespace MacroTheory.Files.Formats;

/// <summary>
/// Decodes users' text: UTF-8, UTF-16 or UTF-32 by the byte-order mark, UTF-16 without one by its zero bytes, and as
/// Windows-1252 whatever is not valid UTF-8.
/// </summary>
internal static class TextFile
{
    private const int LongestWholeText = 1 << 24;

    /// <summary>The whole of a short file, such as a case, with LF for every line ending.</summary>
    /// <param name="path">The file.</param>
    /// <param name="guessed">Called for each piece that had to be read as Windows-1252.</param>
    /// <exception cref="InputException">The file is missing, unreadable, huge or not text.</exception>
    public static string Read(string path, Action? guessed = null) => InputFile.Read(path, file =>
    {
        using var reader = Open(file, guessed);
        var text = new StringBuilder();
        var buffer = new char[4096];
        for (int count; (count = reader.Read(buffer)) > 0;)
        {
            if (text.Append(buffer, 0, count).Length > LongestWholeText)
            {
                throw new InputException($"{path}: over {LongestWholeText >> 20} MB of text is too long for this kind of file.");
            }
        }

        // Old editors end a file with Ctrl-Z, and joining files leaves byte-order marks inside.
        return text.Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n').Replace("\uFEFF", "").ToString()
            .TrimEnd('\x1a');
    });

    /// <summary>A reader for text of any length. Line endings are left as they are.</summary>
    public static StreamReader Open(InputFile file, Action? guessed = null) =>
        new(file.OpenContent(), EncodingOf(file, guessed), detectEncodingFromByteOrderMarks: true, 1 << 16, leaveOpen: true);

    private static Encoding EncodingOf(InputFile file, Action? guessed)
    {
        byte[] head = file.Head;
        if (head is [0xff, 0xfe, ..] or [0xfe, 0xff, ..] or [0, 0, 0xfe, 0xff, ..])
        {
            return Encoding.UTF8; // The reader takes the true encoding from the mark.
        }

        if (!head.Contains((byte)0))
        {
            return Encoding.GetEncoding("utf-8", EncoderFallback.ExceptionFallback, new LegacyFallback(guessed));
        }

        return Array.Find([Encoding.Unicode, Encoding.BigEndianUnicode], encoding => LooksLikeText(encoding.GetString(head)))
            ?? throw new InputException($"{file.Path}: this is a binary file, not text.");
    }

    private static bool LooksLikeText(string text) => !text.Contains('\0') && text.Count(char.IsAscii) > text.Length / 2;

    private sealed class LegacyFallback(Action? guessed) : DecoderFallback
    {
        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new LegacyBuffer(guessed);
    }

    private sealed class LegacyBuffer(Action? guessed) : DecoderFallbackBuffer
    {
        private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

        private string text = "";
        private int position;

        public override int Remaining => text.Length - position;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            guessed?.Invoke();
            (text, position) = (Windows1252.GetString(bytesUnknown), 0);
            return true;
        }

        public override char GetNextChar() => position < text.Length ? text[position++] : '\0';

        public override bool MovePrevious() => position > 0 && --position >= 0;
    }
}
