using System.Text.Json.Nodes;
using MacroTheory.Files.Cases;
using MacroTheory.Thermodynamics;

namespace MacroTheory.Studies.Theory;

/// <summary>States of the lattice gas in equilibrium.</summary>
public sealed class EosResult : StudyResult
{
    /// <summary>The stem of its files' names.</summary>
    internal const string Name = "eos";

    /// <summary>The names in eos.csv and in JSON.</summary>
    internal static readonly (string Name, Func<ThermodynamicState, double> Value)[] Columns =
    [
        ("temperature", state => state.Temperature),
        ("density", state => state.Density),
        ("mu", state => state.Mu),
        ("rho_c", state => state.SpontaneousDensity),
        ("mobility", state => state.Mobility),
        ("heat_of_transport", state => state.HeatOfTransport),
        ("diffusivity", state => state.Diffusivity),
    ];

    internal EosResult(IReadOnlyList<ThermodynamicState> states, bool isTable)
        : base(new StudyContext(null)) => (States, IsTable) = (states, isTable);

    /// <summary>The states, with T varying slowest.</summary>
    public IReadOnlyList<ThermodynamicState> States { get; }

    /// <summary>Whether this is a table, rather than a single state that was solved directly.</summary>
    public bool IsTable { get; }

    internal override string TableName => Name;

    internal override JsonNode ToJson() => IsTable ? new JsonArray([.. States.Select(ToJson)]) : ToJson(States[0]);

    private static JsonObject ToJson(ThermodynamicState state) =>
        new(Columns.Select(column => KeyValuePair.Create<string, JsonNode?>(column.Name, column.Value(state))))
        {
            ["phases_coexist"] = state.PhasesCoexist,
            ["acceptance"] = CaseKey.Word(state.Acceptance),
            ["density_error"] = state.DensityError,
            ["mu_error"] = state.MuError,
        };
}
