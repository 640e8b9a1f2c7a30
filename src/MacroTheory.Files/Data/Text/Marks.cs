namespace MacroTheory.Files.Data.Text;

/// <summary>The characters that stand between the cells of a line.</summary>
internal static class Marks
{
    /// <summary>Any run of white space.</summary>
    public const char Space = ' ';

    /// <summary>Nothing: every character is a cell.</summary>
    public const char None = '\0';

    /// <summary>The marks to try. Of two that do equally well, the earlier is taken.</summary>
    public const string Candidates = ";\t|, ";

    public static string Describe(char mark) => mark switch
    {
        ';' => "semicolon-separated",
        '\t' => "tab-separated",
        '|' => "bar-separated",
        ',' => "comma-separated",
        Space => "space-separated",
        _ => "one character a site",
    };

    /// <summary>The mark between the words of a title or a label among such rows.</summary>
    public static char ForWords(char mark) => mark == None ? Space : mark;
}
