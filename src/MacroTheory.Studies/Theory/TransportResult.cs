using System.Text.Json.Nodes;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Output;
using MacroTheory.Model;
using MacroTheory.MonteCarlo;

namespace MacroTheory.Studies.Theory;

/// <summary>Measured transport coefficients.</summary>
public sealed class TransportResult : StudyResult
{
    /// <summary>The stem of its files' names.</summary>
    internal const string Name = "transport";

    private const int FormatVersion = 1;

    private readonly TransportMeasurement measurement;

    internal TransportResult(TransportMeasurement measurement, IReadOnlyList<MeasuredTransport> points, StudyContext context)
        : base(context) => (this.measurement, Points, Rows) = (measurement, points, [.. points.Select(Row)]);

    /// <summary>σ and Q at each state, with T varying slowest.</summary>
    public IReadOnlyList<MeasuredTransport> Points { get; }

    /// <summary>Each measured coefficient beside its static estimate, under the names of transport.csv.</summary>
    internal IReadOnlyList<(string Name, double Value)[]> Rows { get; }

    internal override string TableName => Name;

    internal override JsonObject ToJson() => new()
    {
        ["format_version"] = FormatVersion,
        ["version"] = ProgramInfo.Version,
        ["lx"] = measurement.Lattice.Lx,
        ["ly"] = measurement.Lattice.Ly,
        ["sweeps"] = measurement.Sweeps,
        ["window"] = measurement.Window,
        ["seed"] = measurement.Seed,
        ["acceptance"] = CaseKey.Word(measurement.Acceptance),
        ["points"] = new JsonArray([.. Rows.Select(row => SummaryJson.ByName(row, cell => cell.Name, cell => cell.Value))]),
    };

    private static (string, double)[] Row(MeasuredTransport point) =>
    [
        ("temperature", point.Temperature),
        ("density", point.Density),
        .. TransportCoefficient.All.SelectMany(
            one => ((string, double)[])[(one.Name, one.Measured(point).Value), (one.Name + "_error", one.Measured(point).Error)]),
        .. TransportCoefficient.All.Select(one => ("static_" + one.Name, one.StaticAt(point))),
        .. point.Acceptance == AcceptanceRule.Metropolis ? [("metropolis", 1)] : Array.Empty<(string, double)>(),
    ];
}
