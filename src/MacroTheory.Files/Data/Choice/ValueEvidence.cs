using MacroTheory.Files.Data.Arrays;
using static System.FormattableString;

namespace MacroTheory.Files.Data;

/// <summary>Lists what a layout's values may stand for, and tests each meaning against the case's filling and T.</summary>
internal sealed class ValueEvidence(GridLayout layout, Dataset data, Sample sample, Inquiry inquiry)
{
    /// <summary>A mean may miss the filling by this much through coarse bins, an uneven grid or a rounded filling.</summary>
    private const double FillingTolerance = 0.02;

    /// <summary>A mean this close to the filling is no coincidence, and makes a magnetisation of nameless values.</summary>
    private const double CloseToFilling = 0.005;

    /// <summary>Sites drawn independently may miss the filling by this many standard errors.</summary>
    private const double StandardErrors = 3;

    /// <summary>A first value that differs from the second by this many of the largest other step stands apart.</summary>
    private const double Jump = 3;

    private string SpinsOrAnotherFilling => "the values were read as 2ρ − 1, since that gives the case's filling. None is "
        + Invariant($"negative, so they could be densities at a filling of {Facts.Mean:F3}: say which with --values.");

    private NumberFacts Facts => sample.Facts;

    private DataOptions Options => inquiry.Options;

    private double? Filling => inquiry.Evidence.Filling;

    private bool IsProfile => sample.Grid.Ly == 1;

    public IEnumerable<Reading> Readings() => inquiry.WantsDensity
        ? Codings().Select(choice => Test(choice.Coding, choice.Doubt))
        : [new Reading(layout, Coding.Density, data, sample) { Doubt = layout.Doubt }];

    /// <summary>Why the values have no meaning at all.</summary>
    public InputException Fault()
    {
        if (IsProfile && Facts.TwoLevels is not null && sample.Grid.Lx > inquiry.Upright.Lx)
        {
            return inquiry.Log.Error(
                $"{sample.Grid.Lx} occupations in a row are not a whole number of {inquiry.Lattice} lattices.",
                "Give the data's lattice with --shape, or --kind profile if it is a profile.");
        }

        if (Options.Occupied is { } occupied)
        {
            return inquiry.Log.Error(Invariant($"--occupied {occupied} needs snapshots of two values, of which that is one."));
        }

        var coding = Options.Values == ValueKind.Spin || (Options.Values is null && IsNamedSpin) ? Coding.Spin : Coding.Density;
        long index = data.Values.Find(value => !coding.IsInRange(value));
        return index >= 0
            ? coding.OutOfRange(data.Values.Source, index, inquiry.Log)
            : inquiry.Log.Error("--values spin is given, but the file holds 0 and 1, which are occupations.");
    }

    private bool IsNamedSpin => layout.NamedRole == Role.Spin;

    private IEnumerable<(Coding Coding, int Doubt)> Codings()
    {
        bool isFlattened = IsProfile && sample.Grid.Lx > inquiry.Upright.Lx && Options.Kind != DataKind.Profile;
        if (Facts.TwoLevels is var (low, high) && (!IsProfile || isFlattened))
        {
            return isFlattened ? [] : OfTwoLevels(new Coding(low, high));
        }

        if (Options.Occupied is not null)
        {
            return [];
        }

        bool arePlusOrMinusOne = Facts.Min == -1 && Facts.Levels.All(level => Math.Abs(level) == 1);
        bool isSpin = Options.Values is { } given ? given == ValueKind.Spin : IsNamedSpin || arePlusOrMinusOne;
        if (isSpin)
        {
            return Facts.MayBeSpin ? [(Coding.Spin, 0)] : [];
        }

        List<(Coding, int)> codings = Facts.MayBeDensity ? [(Coding.Density, 0)] : [];
        bool isOpen = Options.Values is null && layout.NamedRole != Role.Density && !Facts.IsConstant;
        if (isOpen && Facts.MayBeSpin && Math.Abs(MeanDensity(Coding.Spin) - (Filling ?? double.NaN)) <= CloseToFilling)
        {
            // Small values may be a current, or errors.
            bool mayBeErrors = Facts.IsSmall && Facts.Min >= 0;
            int doubt = mayBeErrors ? Doubt.Contradicted : Doubt.If(Facts.IsSmall || Facts.Min >= 0, Doubt.Unusual);
            codings.Add((Coding.Spin, doubt));
        }

        return codings;
    }

    /// <summary>0 and 1, and ±1, mean what they always do. Of other codes the higher is usually the particle.</summary>
    private IEnumerable<(Coding Coding, int Doubt)> OfTwoLevels(Coding usual)
    {
        var reversed = new Coding(usual.Full, usual.Empty);
        if (Options.Values is { } given && usual != (given == ValueKind.Spin ? Coding.Spin : Coding.Density))
        {
            return [];
        }

        if (Options.Occupied is { } occupied)
        {
            return new[] { usual, reversed }.Where(coding => coding.Full == occupied).Select(coding => (coding, 0));
        }

        bool onlyReversedIsExact = HasExactFilling(reversed) && !HasExactFilling(usual);
        return usual.IsCode
            ? [(usual, Doubt.If(onlyReversedIsExact, Doubt.Contradicted)), (reversed, Doubt.Unusual)]
            : [(usual, 0)];
    }

    private Reading Test(Coding coding, int doubt)
    {
        double mean = MeanDensity(coding);
        bool missesFilling = Filling is { } filling && !(Math.Abs(mean - filling) <= Tolerance(filling));
        bool isTemperature = Facts.TwoLevels is null && !Facts.IsConstant
            && sample.Frames.Any(frame => inquiry.Evidence.IsTemperature(new NumberFacts(frame)));
        string? objection = ObjectionTo(coding, isTemperature);
        doubt += Doubt.If(missesFilling, Doubt.Contradicted) + Doubt.If(isTemperature, 2 * Doubt.Contradicted);
        doubt += Doubt.If(objection is not null && Filling is null, Doubt.Contradicted);
        doubt += Doubt.If(IsProfile && Facts.TwoLevels is not null, Doubt.Contradicted);
        doubt += Doubt.If(layout.MayStartWithLabel && FirstValueStandsApart(), Doubt.Contradicted);
        if ((layout.IsOffByOne || layout.HasFramesInColumns) && Facts.TwoLevels is not null)
        {
            bool isConserved = sample.Frames.Select(frame => frame.Count(value => value == coding.Full)).Distinct().Count() == 1;
            doubt += Doubt.If(sample.HasEverySite && !isConserved, Doubt.Unusual);
            doubt += Doubt.If(!HasExactFilling(coding), Doubt.Unusual);
        }

        bool restsOnFilling = coding == Coding.Spin && Options.Values is null && !IsNamedSpin && Facts.Min >= 0;
        return new Reading(layout, coding, data, sample)
        {
            Warnings = restsOnFilling ? [SpinsOrAnotherFilling] : [],
            Doubt = layout.Doubt + doubt,
            MeanDensity = mean,
            Objection = missesFilling ? objection : null,
        };
    }

    private string? ObjectionTo(Coding coding, bool isTemperature)
    {
        if (Options.Columns.Count > 0 || Options.Values is not null)
        {
            return null;
        }

        if (isTemperature)
        {
            return "the values are the case's temperatures, not densities.";
        }

        bool areErrors = Facts.IsSmall && coding == Coding.Density && layout.HasOtherCandidate;
        return areErrors ? "the only column within [0, 1] is as small as errors are." : layout.Caveat;
    }

    private double Tolerance(double filling) => FillingTolerance
        + (Facts.TwoLevels is null ? 0 : StandardErrors * Math.Sqrt(filling * (1 - filling) / Facts.Count));

    private double MeanDensity(Coding coding) => sample.Frames.SelectMany(frame => frame)
        .Where(coding.IsInRange).Select(coding.DensityOf).DefaultIfEmpty(double.NaN).Average();

    private bool HasExactFilling(Coding coding) => Filling is { } filling && sample.HasEverySite
        && sample.Frames.All(frame => Math.Abs(frame.Count(value => value == coding.Full) - (filling * frame.Length)) <= 0.5);

    private bool FirstValueStandsApart()
    {
        double[] values = sample.Frames[0];
        var steps = values.Skip(1).Zip(values, (b, a) => Math.Abs(b - a)).ToList();
        bool jumps = steps.Count > 1 && steps[0] > Jump * steps.Skip(1).Max();
        bool isOnlyInteger = double.IsInteger(values[0]) && values.Count(double.IsInteger) == 1;
        return IsProfile && (jumps || isOnlyInteger);
    }
}
