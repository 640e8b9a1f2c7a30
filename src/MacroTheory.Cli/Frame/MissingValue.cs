using System.CommandLine;

namespace MacroTheory.Cli.Frame;

/// <summary>Finds <c>--out --json</c> and its like, where the parser would take the second option as the first's value.</summary>
internal static class MissingValue
{
    /// <summary>What is wrong, in a sentence; null if every option that needs a value has one.</summary>
    public static string? Find(Command command, string[] arguments)
    {
        Option[] options = [.. command.Options, .. command.Parents.OfType<Command>().SelectMany(parent => parent.Options)];
        string[] words = [.. arguments.TakeWhile(word => word != "--")];
        foreach (var (word, next) in words.Zip(arguments.Skip(1)))
        {
            if (Named(word) is not { Arity.MinimumNumberOfValues: > 0 } option)
            {
                continue;
            }

            bool isOurs = Named(next.Split('=')[0]) is not null;
            bool isMisspelt = next.StartsWith("--", StringComparison.Ordinal) && option is not ForwardedOption;
            if (isOurs || isMisspelt)
            {
                return $"{word} needs a value, but {next} follows it. If that is the value, write {option.Name}={next}.";
            }
        }

        return null;

        // The parser also knows /h and /?, which could be paths.
        Option? Named(string word) =>
            word.StartsWith('-') ? Array.Find(options, option => option.Name == word || option.Aliases.Contains(word)) : null;
    }
}
