using System.Text.Json;
using System.Text.Json.Nodes;
using MacroTheory.Reports.Drawing;
using MacroTheory.Reports.Text;
using MacroTheory.Studies.Summaries;

namespace MacroTheory.Reports.Html;

/// <summary>Tables of the summary's results. They follow its shape, so a new result needs no change here.</summary>
internal static class NumberSection
{
    private const int MostColumns = 8, MostRows = 200;

    /// <summary>Members that are shown elsewhere in the report.</summary>
    private static readonly string[] Skipped = ["checks", "warnings", "description"];

    /// <summary>The names that plain words with spaces would leave unclear.</summary>
    private static readonly Dictionary<string, string> Names = new()
    {
        ["comparison"] = "theory against data",
        ["stripes"] = "solutions of the PDE",
        ["stripe_comparison"] = "the PDE inside the data's own stripes",
        ["plateau_density"] = "ρ at the hottest point",
        ["boundary_temperature"] = "boundary temperature T_b",
        ["omega0_fraction"] = "area of Ω₀",
        ["mu_at_hottest"] = "μ at the hottest point",
        ["density_open"] = "density left open",
        ["simulated_plateau"] = "ρ in the hottest tenth, data",
        ["predicted_plateau"] = "ρ in the hottest tenth, theory",
        ["rms_in_omega0"] = "rms residual in Ω₀",
        ["rms_in_hotter_half"] = "rms residual in the hotter half",
        ["violation_at_coldest"] = "violation at the coldest point",
        ["violation_max"] = "largest violation",
        ["stefan_residual"] = "Stefan residual",
        ["fick"] = "fick (the paper)",
    };

    public static string Render(string key, JsonNode? node)
    {
        string name = Name(key), heading = $"<h3>{char.ToUpperInvariant(name[0])}{name[1..]}</h3>\n";
        (string Name, JsonObject Members)[] records = node switch
        {
            JsonArray list => [.. list.OfType<JsonObject>().Select(record => ("", record))],
            JsonObject named when named.All(member => member.Value is JsonObject) =>
                [.. named.Select(member => (Name(member.Key), member.Value!.AsObject()))],
            JsonObject single => [("", single)],
            _ => [],
        };
        var cells = records.Select(record => new OrderedDictionary<string, string>(Cells(record.Members, ""))).ToArray();
        string[] fields = [.. cells.SelectMany(record => record.Keys).Distinct()];
        var lists = records.Length == 1
            ? records[0].Members.Where(member => IsTable(member.Value) && !Skipped.Contains(member.Key))
            : [];
        return (fields.Length == 0 ? "" : heading + Table([.. records.Select(record => record.Name)], cells, fields))
            + string.Concat(lists.Select(list => Render($"{key}: {list.Key}", list.Value)));
    }

    private static string Name(string key) =>
        Markup.Caption(Names.GetValueOrDefault(key) ?? Label.Literal(key.Replace('_', ' ')));

    private static bool IsTable(JsonNode? node) => node is JsonArray list && list.Any(item => item is JsonObject);

    /// <summary>A few records stand side by side; many get a row each.</summary>
    private static string Table(string[] names, OrderedDictionary<string, string>[] records, string[] fields) =>
        records.Length <= MostColumns
            ? Markup.Table(
                names[0].Length > 0 ? names.Prepend("") : null,
                fields.Select(field => records.Select(record => record.GetValueOrDefault(field, "–")).Prepend(field)))
            : Markup.Table(
                fields, records.Take(MostRows).Select(record => fields.Select(field => record.GetValueOrDefault(field, "–"))))
                + (records.Length > MostRows ? $"<p>These are the first {MostRows} rows; summary.json holds all.</p>\n" : "");

    /// <summary>The values that a record has, by name, with nested records flattened and each rounded to its error.</summary>
    private static IEnumerable<KeyValuePair<string, string>> Cells(JsonObject record, string prefix)
    {
        const string Error = "_error";
        return record
            .Where(member => !Skipped.Contains(member.Key) && !IsTable(member.Value))
            .Where(member => !IsErrorBar(member.Key))
            .Where(member => member.Value is not null && member.Value.GetValueKind() != JsonValueKind.False)
            .SelectMany(member => member.Value is JsonObject inner
                ? Cells(inner, $"{prefix}{Name(member.Key)}: ")
                : [new(prefix + Name(member.Key), Shown(member.Key))])
            .DistinctBy(cell => cell.Key);

        bool IsErrorBar(string key) => key.EndsWith(Error, StringComparison.Ordinal) && record.ContainsKey(key[..^Error.Length]);

        string Shown(string key) =>
            record.ContainsKey(key + Error) && SummaryFormat.ReadEstimate(record, key) is { Error: > 0 } estimate
                ? Rounding.Show(estimate).Replace(" ", "&nbsp;").Replace('-', '−')
                : Markup.Value(record[key], digits: 5);
    }
}
