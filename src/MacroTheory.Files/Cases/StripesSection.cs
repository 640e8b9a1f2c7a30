using MacroTheory.Continuum;
using MacroTheory.Continuum.Shapes;
using MacroTheory.Files.Data;
using MacroTheory.Measurements;
using MacroTheory.Model;

namespace MacroTheory.Files.Cases;

/// <summary>The shape of the N equal domains that <c>theory.stripes</c> counts.</summary>
internal enum StripeShape
{
    Straight,
    Sectors,
    FiniteStripes,
    Droplets,
    Steady,
}

/// <summary>One geometry that a case asks for.</summary>
/// <param name="Name">What follows <c>stripes-</c> in the name of its folder.</param>
/// <param name="Kind">Its name in the summary.</param>
/// <param name="Count">N, if it is one of the family of equal domains.</param>
/// <param name="Build">
/// Makes it, or throws an <see cref="InputException"/> that names the key. It gives null for a shape that must be solved for.
/// </param>
internal sealed record GeometryRequest(string Name, string Kind, int? Count, Func<StripeGeometry?> Build);

/// <summary>The keys of <c>[theory]</c> that only the PDE depends on.</summary>
internal sealed class StripesSection
{
    public static readonly CaseKey<IReadOnlyList<int>> CountsKey = CaseKey.Integer(
        "theory.stripes", "The numbers N of stripes, sectors or droplets to solve the PDE for.", 1,
        SystemSection.LongestSide).List();

    public static readonly CaseKey<StripeShape> ShapeKey = CaseKey.Choice<StripeShape>(
        "theory.geometry", "The shape of those N domains. By default sectors for a radial profile, and otherwise straight.");

    public static readonly CaseKey<InterfaceModel> InterfaceModelKey = CaseKey.Choice<InterfaceModel>(
        "theory.interface_model", "Whether the steady shape's interface has a finite width, which is the default, or is sharp.");

    public static readonly CaseKey<double> TipKey = CaseKey.Positive(
        "theory.tip_temperature", "Where finite stripes end. By default halfway from the lowest T to the highest, or to T_c.");

    public static readonly CaseKey<double> RadiusKey = CaseKey.Positive(
        "theory.droplet_radius", "The droplets' radius in units of Lx. By default a quarter of their spacing.", 0.5);

    public static readonly CaseKey<IReadOnlyList<double>> WidthsKey = new(
        "theory.widths",
        "The relative widths of unequal straight stripes, dense and dilute in turn.",
        value => [.. CaseValue.ToList(value).Select(width => CaseValue.ToNumber(width))])
    {
        Resolve = widths => widths.Cast<object>().ToArray(),
    };

    public static readonly CaseKey<string> InterfacesKey =
        CaseKey.Text("theory.interfaces", "A file with a field on the lattice that is positive in the dense phase.");

    public static readonly CaseKey<string> LevelKey =
        CaseKey.Text("theory.level", "A formula in u and v that is positive in the dense phase.");

    public static readonly CaseKey<string> ContourKey =
        CaseKey.Text(
            "theory.contour", "A file with a density or a snapshot, whose cleaned ρ = 1/2 contour gives the interfaces.");

    public static readonly CaseKey<string> DiffusivityKey =
        CaseKey.Text("theory.diffusivity", "D for the fick closure: a number, a formula in T and rho, or the file of a table.");

    public static readonly CaseKey<double> ViolationKey = CaseKey.Positive(
        "theory.violation_tolerance", "How far ρ may enter the forbidden band. The smallest N that meets it is searched for.",
        0.5);

    public static readonly CaseKey<double> ResidualKey =
        CaseKey.Positive("theory.solver_tolerance", "The relative residual to which the PDE is solved.", 1e-3);

    public static readonly CaseKey<int> IterationsKey =
        CaseKey.Integer("theory.max_iterations", "The iterations after which the PDE's solver gives up.", 1, 1_000_000);

    /// <summary>Simulated stripes have a period of about this many √Lx.</summary>
    private const double UsualPeriodFactor = 2.8;

    private readonly CaseDocument document;
    private readonly Orientation orientation;

    // Both are upright, and so is every geometry.
    private readonly Lattice lattice;
    private readonly TemperatureProfile profile;
    private readonly double unit;
    private readonly double? tipTemperature, radius;
    private readonly List<GeometryRequest> geometries = [];

    public StripesSection(CaseReader reader, Lattice lattice, TemperatureProfile profile, double filling)
    {
        orientation = Orientation.Of(lattice, profile);
        (lattice, profile) = (orientation.Turn(lattice), orientation.Turn(profile));
        (document, this.lattice, this.profile) = (reader.Document, lattice, profile);
        var counts = reader.Get(CountsKey, []);
        Shape = reader.Get(ShapeKey, profile.IsRadial ? StripeShape.Sectors : StripeShape.Straight);
        InterfaceModel = reader.GetUnlessDefault(InterfaceModelKey, InterfaceModel.FiniteWidth);
        if (Shape == StripeShape.Steady && profile.DependsOnY)
        {
            throw reader.Error(ShapeKey, "needs a T(x) or a T(y), but T varies along both axes");
        }

        unit = TemperatureSection.ReadUnit(reader);
        tipTemperature = Shape == StripeShape.FiniteStripes
            ? unit * reader.Get(TipKey, CurvedShapes.UsualTipTemperature(profile) / unit)
            : null;
        radius = Shape == StripeShape.Droplets && reader.Has(RadiusKey) ? reader.Require(RadiusKey) : null;
        reader.RefuseUnused(ShapeKey, TipKey, RadiusKey);
        if (counts.Any(count => count > MostCount))
        {
            throw reader.Error(CountsKey, $"asks for more stripes than the {AsGiven} grid resolves: at most {MostCount}");
        }

        Diffusivity = ReadDiffusivity(reader, profile, unit);
        ViolationTolerance = reader.Has(ViolationKey) ? reader.Require(ViolationKey) : null;
        Options = new StripeOptions { Filling = filling };
        Options = Options with
        {
            Tolerance = reader.Get(ResidualKey, Options.Tolerance),
            MaxIterations = reader.Get(IterationsKey, Options.MaxIterations),
        };
        geometries.AddRange(counts.Select(Counted));
        ReadOtherGeometries(reader);
        IsRequested = geometries.Count > 0 || ViolationTolerance is not null || reader.Has(ShapeKey);
    }

    /// <summary>Whether the case asks for any solution of the PDE.</summary>
    public bool IsRequested { get; }

    /// <summary>What the case lists, or else the usual counts.</summary>
    public IReadOnlyList<GeometryRequest> Geometries => geometries.Count > 0
        ? geometries
        : [.. UsualCounts.Select(count => Math.Min(count, MostCount)).Distinct().Select(Counted)];

    public StripeShape Shape { get; }

    /// <summary>The conditions on the interface of a steady shape, in <c>stripes</c> and in <c>check</c>.</summary>
    public InterfaceModel InterfaceModel { get; }

    /// <summary>The largest N that the grid resolves.</summary>
    public int MostCount => Shape switch
    {
        StripeShape.Straight => StripeGeometry.MostStraightStripes(lattice),
        StripeShape.Sectors => CurvedShapes.MostSectors(lattice),
        _ => CurvedShapes.MostStripes(lattice, profile),
    };

    /// <summary>Fick's law with the case's D.</summary>
    public TransportLaw Diffusivity { get; }

    public double? ViolationTolerance { get; }

    public StripeOptions Options { get; }

    /// <summary>The paper's N = 2 and 4. Steady stripes are seldom that wide, so they get a simulation's period.</summary>
    private int[] UsualCounts => Shape == StripeShape.Steady
        ? [Math.Max(1, (int)Math.Round(lattice.Ly / (UsualPeriodFactor * Math.Sqrt(ColdBands.Span(lattice.Lx, profile)))))]
        : [2, 4];

    /// <summary>The lattice as the case gives it, on which the user's own fields lie.</summary>
    private Lattice AsGiven => orientation.Turn(lattice);

    private bool IsTipWithinProfile => tipTemperature > profile.Minimum && tipTemperature < profile.Maximum;

    /// <summary>The key to name if the N equal domains cannot be made.</summary>
    private CaseKey KeyAtFault => this switch
    {
        { tipTemperature: not null, IsTipWithinProfile: false } when document[TipKey.Name] is not null => TipKey,
        _ when document[ShapeKey.Name] is not null => ShapeKey,
        _ => CountsKey,
    };

    /// <summary>N equal domains. Finite stripes and droplets are of the minority phase, and dense at half filling.</summary>
    public GeometryRequest Counted(int count) => new(
        FormattableString.Invariant($"{count}"),
        CaseKey.Word(Shape),
        count,
        () => NamingKey(document, KeyAtFault, () => Shape switch
        {
            StripeShape.Straight => StripeGeometry.Straight(lattice, count),
            StripeShape.Steady => Options.Filling == 0.5 ? StripeGeometry.Straight(lattice, count) : null,
            StripeShape.Sectors => CurvedShapes.Sectors(lattice, count),
            StripeShape.Droplets => CurvedShapes.Droplets(lattice, profile, count, radius, Options.Filling <= 0.5),
            _ => CurvedShapes.FiniteStripes(lattice, profile, count, RequireTipWithinProfile(), Options.Filling <= 0.5),
        }));

    private static TransportLaw ReadDiffusivity(CaseReader reader, TemperatureProfile profile, double unit)
    {
        string text = reader.Get(DiffusivityKey, "1");
        if (DiffusivityFile.IsName(text))
        {
            var (table, range) = DiffusivityFile.Read(reader.RequireFile(DiffusivityKey));
            if (range is var (coldest, hottest) && (profile.Minimum < 0.99 * coldest || profile.Maximum > 1.01 * hottest))
            {
                reader.Warn(DiffusivityKey, FormattableString.Invariant(
                    $"covers only T = {coldest:g4} to {hottest:g4}; beyond that, D keeps its values at those ends"));
            }

            return TransportLaw.Fick(table);
        }

        var formula = reader.Has(DiffusivityKey) ? reader.RequireFormula(DiffusivityKey, "T", "rho") : null;
        return formula is null ? TransportLaw.Fick(1) : NamingKey(reader.Document, DiffusivityKey, () =>
        {
            var law = formula.UsesFirst || formula.UsesSecond
                ? TransportLaw.Fick((temperature, density) => formula.Evaluate(temperature / unit, density))
                : TransportLaw.Fick(formula.Evaluate(0, 0));
            law.Validate(profile);
            return law;
        });
    }

    /// <summary>Puts the key and its line in front of an error from the library.</summary>
    private static T NamingKey<T>(CaseDocument document, CaseKey key, Func<T> make)
    {
        try
        {
            return make();
        }
        catch (InputException error)
        {
            throw document.Error(key, $"cannot be used. {error.Message.TrimEnd('.')}", error);
        }
    }

    /// <summary>The tips' temperature in the paper's unit. The refusal quotes the case's own.</summary>
    private double RequireTipWithinProfile() => IsTipWithinProfile ? tipTemperature!.Value : throw new InputException(
        FormattableString.Invariant($"Finite stripes cannot end at T = {tipTemperature / unit:G6}: it must lie between the ")
        + FormattableString.Invariant($"extremes of the profile, {profile.Minimum / unit:G6} and {profile.Maximum / unit:G6}."));

    private Field ReadDensity(string path) => DataFile.Read(path, AsGiven, new DataOptions()).Observation.Densities switch
    {
        [var density, ..] when density.Lattice == AsGiven => orientation.Turn(density),
        [var density, ..] =>
            throw new InputException($"{path} holds a field of {density.Lattice}, but the lattice is {AsGiven}."),
        _ => throw new InputException($"{path} holds a profile, but a contour needs a field."),
    };

    private void ReadOtherGeometries(CaseReader reader)
    {
        if (reader.Has(WidthsKey))
        {
            var widths = reader.Require(WidthsKey);
            var unequal = NamingKey(document, WidthsKey, () => StripeGeometry.Straight(lattice, widths));
            geometries.Add(new GeometryRequest("unequal", "unequal", null, () => unequal));
        }

        if (reader.Has(InterfacesKey))
        {
            string path = reader.Has(LevelKey)
                ? throw reader.Error(LevelKey, $"and {InterfacesKey.Name} both give the level set; remove one")
                : reader.RequireFile(InterfacesKey);
            Add("custom", InterfacesKey, () => StripeGeometry.FromLevel(orientation.Turn(FieldFile.ReadOn(path, AsGiven))));
        }
        else if (reader.Has(LevelKey))
        {
            var level = reader.RequireFormula(LevelKey, "u", "v");
            Func<double, double, double> upright = orientation.IsTransposed ? (u, v) => level.Evaluate(v, u) : level.Evaluate;
            Add("custom", LevelKey, () => StripeGeometry.FromFunction(lattice, upright));
        }

        if (reader.Has(ContourKey))
        {
            string path = reader.RequireFile(ContourKey);
            Add("contour", ContourKey, () => StripeGeometry.FromDensity(ReadDensity(path)));
        }

        void Add(string name, CaseKey key, Func<StripeGeometry> build) =>
            geometries.Add(new GeometryRequest(name, name, null, () => NamingKey(document, key, build)));
    }
}
