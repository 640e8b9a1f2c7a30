using MacroTheory.Files.Data.Arrays;
using MacroTheory.Model;

namespace MacroTheory.Files.Data;

/// <summary>
/// Lists the ways in which the columns of a table may be x, y, the values and their errors. A name fixes a column's role. Each
/// column that is left over must be explained, as a constant, a time or T, or it counts against the layout.
/// </summary>
internal sealed class TableLayouts(Sheet sheet, Contents contents, Inquiry inquiry)
{
    /// <summary>A nameless table with no coordinates is a matrix if it is wider than this.</summary>
    private const int WidestWithoutX = 4;

    /// <summary>A grid longer than this for its width, and unlike the lattice, may be a few frames of a profile.</summary>
    private const int LongestAspect = 4;

    private IReadOnlyList<Column> Columns => sheet.Columns;

    private IEnumerable<int> Places => Enumerable.Range(0, Columns.Count);

    private int Rows => Columns[0].Array.Shape[0];

    public IEnumerable<GridLayout> All()
    {
        var ofValues =
            from value in Values()
            from site in Coordinates(value)
            from roles in WithErrors(new Roles(value, site.X, site.Y))
            from layout in roles.X is null ? InRowOrder(roles) : [AtSites(roles)]
            select Described(layout.Doubted(site.Doubt + DoubtOfColumns(roles, layout.Grid)), roles);
        var ofParticles =
            from site in Coordinates(value: null)
            where site is { X: not null, Y: not null }
            let layout = new ParticleLayouts(sheet, inquiry).Of(site.X!.Value, site.Y!.Value)
            where layout is not null
            select Described(layout.Doubted(site.Doubt), new Roles(null, site.X, site.Y));
        return ofValues.Concat(ofParticles);
    }

    private ColumnFacts Facts(int place) => inquiry.FactsOf(Columns[place].Array);

    private List<int> Named(Role role) => [.. Places.Where(place => Columns[place].Role == role)];

    private bool IsTemperature(int place) => inquiry.Evidence.IsTemperature(Facts(place));

    private bool MayBeError(int place) =>
        Facts(place) is { IsSmall: true, Min: >= 0, Max: > 0, TwoLevels: null } && !IsTemperature(place);

    private bool MayBeDensity(int place) =>
        !inquiry.WantsDensity || Facts(place).MayBeDensity || Facts(place).TwoLevels is not null;

    private List<int> Values()
    {
        var places = Sheet.ValuesAmong(Columns, inquiry.WantsDensity);
        if (places is [var first, ..] && Columns[first].Role != Role.Unknown)
        {
            return places;
        }

        // A plotting program calls any ordinate y.
        var ordinates = Named(Role.Y).Where(place => !Facts(place).IsIndex && sheet.Trust != Trust.Flag);
        places = places.Count > 0 ? places : [.. ordinates];
        var likely = places.FindAll(place => MayBeDensity(place) || Facts(place).MayBeSpin);

        // With nothing in range, the column after the coordinates is the one to complain of.
        var coordinatesLast = places.OrderBy(place => Facts(place) is { IsIndex: true, IsRegular: true });
        return likely.Count > 0 ? likely : [.. coordinatesLast.Take(1)];
    }

    /// <summary>The columns that a name makes a coordinate, or else those that look like one, and none.</summary>
    private List<int?> Candidates(Role role, int? value)
    {
        var named = Named(role).FindAll(place => place != value);
        var exact = named.FindAll(place => ColumnNames.Matches(Columns[place].Name, $"{role}"));
        if (named.Count > 0)
        {
            List<int?> places = [.. exact.Count == 1 ? exact : named];
            bool countsSites = role == Role.X && Facts(named[0]).IsSerial && Rows % inquiry.Lattice.Sites == 0;
            return countsSites && exact.Count == 0 && sheet.Trust != Trust.Flag ? [.. places, null] : places;
        }

        return [.. Named(Role.Unknown).Where(place => place != value && Facts(place).IsIndex), null];
    }

    private IEnumerable<(int? X, int? Y, int Doubt)> Coordinates(int? value)
    {
        foreach (var (x, y) in Candidates(Role.X, value).SelectMany(x => Candidates(Role.Y, value).Select(y => (x, y))))
        {
            if (y is not { } along)
            {
                if (x is not null || sheet.Trust != Trust.Nameless || Columns.Count <= WidestWithoutX)
                {
                    yield return (x, null, 0);
                }
            }
            else if (x is { } across && across != along)
            {
                bool isNamed = Columns[across].Role == Role.X || Columns[along].Role == Role.Y;
                bool areUnlike = !isNamed && !Facts(across).CountsLike(Facts(along));
                yield return (x, y, Doubt.If(!isNamed && along < across, Doubt.Unusual) + Doubt.If(areUnlike, Doubt.Unusual));

                // The gradient may lie along what the file calls y, and i and j may be a matrix's row and column.
                bool areIndices = ColumnNames.IsMatrixIndex(Columns[across].Name)
                    && ColumnNames.IsMatrixIndex(Columns[along].Name);
                if (isNamed && sheet.Trust != Trust.Flag && (areIndices || inquiry.Options.Axes is null))
                {
                    yield return (y, x, areIndices ? Doubt.Unusual : Doubt.AgainstNames);
                }
            }
            else if (x is null && Columns[along].Role == Role.Y && Named(Role.X).Count == 0 && sheet.Trust != Trust.Flag)
            {
                yield return (y, null, Doubt.AgainstNames);
            }
        }
    }

    /// <summary>Adds the errors and currents: by name, or by their size and their place after the values.</summary>
    private IEnumerable<Roles> WithErrors(Roles roles)
    {
        int value = roles.Value!.Value;
        roles = roles with { CurrentX = Only(Role.CurrentX), CurrentY = Only(Role.CurrentY) };
        var errors = Named(Role.Error).FindAll(place => place != value);
        if (errors.Count > 0 || sheet.Trust >= Trust.Firm || Facts(value).TwoLevels is not null)
        {
            return errors.Count == 0 ? [roles] : errors.Select(error => roles with { Error = error });
        }

        var spare = Named(Role.Unknown).FindAll(place => !roles.Uses(place));
        if (roles.Y is not null && spare.SequenceEqual([value + 1, value + 2]) && spare.TrueForAll(MayBeCurrent))
        {
            return [roles with { CurrentX = value + 1, CurrentY = value + 2 }];
        }

        errors = spare.FindAll(MayBeError);
        errors = errors.Contains(value + 1) ? [value + 1] : errors;
        return errors.Count == 0 ? [roles] : errors.Select(error => roles with { Error = error });

        int? Only(Role role) => Named(role).FindAll(place => place != value) is [var place] ? place : null;

        // A steady current in a periodic box flows both ways.
        bool MayBeCurrent(int place) => Facts(place) is { Min: <= 0, Max: >= 0, IsIndex: false };
    }

    private GridLayout AtSites(Roles roles)
    {
        var across = Facts(roles.X!.Value);
        var grid = new Lattice(LevelsOf(roles.X), LevelsOf(roles.Y));
        var lattice = inquiry.Lattice;

        // A profile may have a point for every few sites, or close the period with a last point.
        bool spansLattice = Math.Abs((grid.Lx * across.Step) - lattice.Lx) < ColumnFacts.Unevenness
            || (grid.Lx == lattice.Lx + 1 && across.IsEven) || across.Max - across.Min == lattice.Lx;
        int doubt = roles.Y is null && spansLattice ? 0 : inquiry.DoubtOfSize(grid);
        bool isStrip = Math.Max(grid.Lx, grid.Ly) > LongestAspect * Math.Min(grid.Lx, grid.Ly);
        return new GridLayout(Arrange, grid)
        {
            Doubt = doubt + Doubt.If(roles.Y is not null && doubt == Doubt.Contradicted && isStrip, Doubt.Unusual),
            Fits = doubt == 0,
        };

        // Columns of very many values cannot both be sides, and fail when they are arranged.
        int LevelsOf(int? place) => place is not { } column ? 1 : Facts(column).Levels.Length switch
        {
            0 => roles.Y is null ? Rows : 1,
            var levels => roles.Y is null ? levels : Math.Min(levels, short.MaxValue),
        };

        Dataset Arrange(Contents other, ReadingLog log)
        {
            var columns = sheet.Find(other, log);
            var sites = SiteList.Of(columns[roles.X.Value].Array, roles.Y is { } y ? columns[y].Array : null, log);
            return DatasetOf(roles, columns, sites.View) with
            {
                X = sites.X,
                HasBinCentres = ColumnNames.IsBinCentre(columns[roles.X.Value].Name),
            };
        }
    }

    /// <summary>With no coordinates the rows follow the sites, or are put in the order of a column that numbers them.</summary>
    private IEnumerable<GridLayout> InRowOrder(Roles roles)
    {
        int id = Places.FirstOrDefault(place => !roles.Uses(place) && NumbersSites(Facts(place)), -1);
        return new ArrayLayouts(Columns[roles.Value!.Value].Array, contents, inquiry, LayoutOf).All();

        bool NumbersSites(ColumnFacts facts) => facts is { IsIndex: true, AreIntegers: true, AreEquallyFrequent: true, Step: 1 }
            && (facts.Levels.Length == inquiry.Lattice.Sites || facts.Levels.Length == Rows);

        GridLayout LayoutOf(Func<NumericArray, NumericArray> reshape, Lattice grid) => new(
            (other, log) =>
            {
                var columns = sheet.Find(other, log);
                if (columns[0].Array.Length != Rows)
                {
                    throw log.Error($"it does not have {Rows} rows, as the other files of the run do.");
                }

                var order = id < 0 ? null : SiteList.Of(columns[id].Array, y: null, log);
                return DatasetOf(roles, columns, column => GridView.Of(reshape(order?.Sorted(column) ?? column)));
            },
            grid);
    }

    private Dataset DatasetOf(Roles roles, IReadOnlyList<Column> columns, Func<NumericArray, GridView> view)
    {
        bool isSwapped = roles.X is { } x && Columns[x].Role == Role.Y && !ColumnNames.IsMatrixIndex(Columns[x].Name);
        return new Dataset(View(roles.Value)!)
        {
            Error = View(roles.Error),
            CurrentX = View(isSwapped ? roles.CurrentY : roles.CurrentX),
            CurrentY = View(isSwapped ? roles.CurrentX : roles.CurrentY),
        };

        GridView? View(int? place) => place is { } column ? view(columns[column].Array) : null;
    }

    private int DoubtOfColumns(Roles roles, Lattice grid)
    {
        int value = roles.Value!.Value;
        var facts = Facts(value);
        bool isCoordinate = facts is { IsIndex: true, SpansUnitBox: true };
        bool isTime = facts is { IsSorted: true, TwoLevels: not null };
        bool isMeasured = !facts.IsConstant && !isCoordinate && !isTime;
        int doubt = Doubt.If(Columns[value].Role == Role.Unknown && !isMeasured, Doubt.Contradicted);

        bool isBelowItsError = roles.Error is { } error && sheet.Trust < Trust.Firm
            && facts.Min >= 0 && facts.Mean < Facts(error).Mean;
        doubt += Doubt.If(isBelowItsError, Doubt.Contradicted);

        // With no filling to test them by, the first of several nameless columns holds the values.
        bool isLater = Places.Take(value).Any(place => !roles.Uses(place) && DoubtOfSpare(place, roles, grid) > 0);
        doubt += Doubt.If(inquiry.Evidence.Filling is null && contents.Named.Count == 0 && isLater, Doubt.Unusual);

        // A plain count of the rows gives way to another coordinate.
        bool isRowNumber = roles is { X: { } x, Y: null } && Columns[x].Role == Role.Unknown
            && Facts(x) is { IsSerial: true, AreIntegers: true }
            && Places.Skip(x + 1).Any(place => !roles.Uses(place) && Facts(place) is { IsIndex: true, IsSerial: true, Min: < 1 });
        doubt += Doubt.If(isRowNumber, Doubt.Unusual);
        return doubt + Places.Where(place => !roles.Uses(place)).Sum(place => DoubtOfSpare(place, roles, grid));
    }

    /// <summary>The doubt that a column raises by being left over.</summary>
    private int DoubtOfSpare(int place, Roles roles, Lattice grid)
    {
        if (Columns[place].Role != Role.Unknown || Facts(place).IsConstant || IsTemperature(place))
        {
            return 0;
        }

        var facts = Facts(place);
        long frames = Rows / grid.Sites;
        if (frames > 1 && facts.Levels.Length == frames && (facts.IsIndex || facts.IsSorted))
        {
            return roles is { X: { } x, Y: null } && facts.IsIndex
                ? DoubtOfTime(place, x)
                : Doubt.If(!facts.IsSorted, Doubt.Contradicted);
        }

        if (facts is { IsIndex: true, IsRegular: true })
        {
            bool countsRows = facts.IsSerial || facts.Levels.Length == grid.Sites;
            bool repeatsCoordinate = facts.Levels.Length == grid.Lx || facts.Levels.Length == grid.Ly;
            bool isExplained = roles.X is null ? countsRows && grid.Ly > 1 : countsRows || repeatsCoordinate;
            return Doubt.If(!isExplained, Doubt.Contradicted);
        }

        return Doubt.If(sheet.Trust < Trust.Firm && MayBeDensity(place) && !MayBeError(place), Doubt.Contradicted);
    }

    /// <summary>The time of a series of profiles stands before x, and does not count as y would.</summary>
    private int DoubtOfTime(int time, int x)
    {
        int likeY = Facts(time).Levels.Length == inquiry.Lattice.Ly ? Doubt.Contradicted : Doubt.Unusual;
        return Doubt.If(Facts(time).CountsLike(Facts(x)), likeY) + Doubt.If(time > x, Doubt.Contradicted);
    }

    private GridLayout Described(GridLayout layout, Roles roles)
    {
        var words = Places.Select(roles.WordFor).ToList();
        var used = Places.Where(roles.Uses).ToList();
        var role = roles.Value is { } value ? Columns[value].Role : Role.Unknown;
        bool hasNames = sheet.IsInArchive || Places.All(place => Columns[place].Name.Length > 0);
        var flag = words.ConvertAll(word => word == "rho" && role == Role.Spin ? "spin" : word);
        string guess = hasNames
            ? string.Join(", ", used.Select(place => $"{Shown(place)} = {ReadingLog.Quote(Columns[place].Name)}"))
            : $"the columns are {string.Join(", ", Places.Select(Shown))}";
        bool isBelieved = sheet.Trust == Trust.Flag || (sheet.Trust == Trust.Firm && sheet.IsInArchive);
        return layout.Assuming(guess, "--columns") with
        {
            Source = roles.Value is null ? layout.Source : $"{Columns[roles.Value.Value].Group}column {roles.Value}",
            NamedRole = role,
            Caveat = roles.Value is { } column && role == Role.Unknown && Facts(column).IsConstant
                ? "the only column of numbers that could be the density is the same in every row."
                : layout.Caveat,
            Axes = roles is { X: { } x, Y: { } y } ? (x < y ? "xy" : "yx") : layout.Axes,
            Columns = sheet.IsInArchive ? [.. used.Select(place => $"{flag[place]}={Columns[place].Name}")] : flag,
            HasOtherCandidate = !isBelieved && Places.Any(place => place != roles.Value && IsCandidate(place)),
        };

        string Shown(int place) => words[place] switch
        {
            "rho" => "ρ",
            "skip" => IsTemperature(place) ? "T" : "unused",
            var word => word,
        };

        bool IsCandidate(int place) => Columns[place].Role is Role.Unknown or Role.Density or Role.Spin
            && !IsTemperature(place)
            && Facts(place) is { IsSmall: false, Count: > 0 } facts && !(facts.IsIndex && facts.IsRegular && !facts.MayBeDensity);
    }

    /// <summary>The place of each column that is used. A list of particles has no values.</summary>
    private sealed record Roles(int? Value, int? X, int? Y)
    {
        public int? Error { get; init; }

        public int? CurrentX { get; init; }

        public int? CurrentY { get; init; }

        public bool Uses(int place) => WordFor(place) != "skip";

        /// <summary>The column's role, as <c>--columns</c> spells it.</summary>
        public string WordFor(int place)
        {
            (int? Place, string Word)[] words =
                [(Value, "rho"), (X, "x"), (Y, "y"), (Error, "error"), (CurrentX, "jx"), (CurrentY, "jy")];
            return Array.Find(words, word => word.Place == place).Word ?? "skip";
        }
    }
}
