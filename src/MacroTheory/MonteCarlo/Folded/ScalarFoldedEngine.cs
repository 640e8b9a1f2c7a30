using MacroTheory.Model;
using MacroTheory.MonteCarlo.Chains;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary>
/// The folded algorithm spelled out a lane at a time on an ordinary lattice. It defines the trajectory that
/// <see cref="FoldedEngine"/> must reproduce bit for bit, and runs it on a processor without vector instructions.
/// </summary>
internal sealed class ScalarFoldedEngine(ExchangeRates rates, Configuration start, Sfc64 parent, Tiling tiling)
    : ByteLatticeEngine(rates, start)
{
    private readonly FoldedRandom random = new(parent);
    private readonly Tile[] tiles = tiling.Tiles();
    private readonly ulong[,] bits = new ulong[Tiling.Words, BoundedRates.Digits];
    private readonly LaneRates laneRates = LaneRates.For(rates);
    private long sweepsDone;

    public override void Advance(long sweeps, bool countJumps)
    {
        for (long step = laneRates.Steps(tiling, sweepsDone); step < laneRates.Steps(tiling, sweepsDone + sweeps); step++)
        {
            Step(countJumps);
        }

        sweepsDone += sweeps;
    }

    public override void Save(BinaryWriter writer)
    {
        writer.Write(sweepsDone);
        random.Save(writer);
        writer.WriteConfiguration(Snapshot());
    }

    public override void Load(BinaryReader reader)
    {
        sweepsDone = reader.ReadInt64();
        random.Load(reader);
        reader.ReadConfiguration(Rates.Lattice).Occupations.CopyTo(Occupations, 0);
    }

    private void Step(bool countJumps)
    {
        var (bond, place) = StepChoice.From(random.Order.Next(), tiling.Bonds);
        var (i, j, axis) = tiling.Bond(bond);
        DrawBits();

        var lattice = Rates.Lattice;
        var attempts = new List<(int X, int Y, int B, Neighbourhood Sites, bool? Succeeds)>();
        foreach (var tile in tiles)
        {
            int x = tile.X + i, y = tile.Y + j, b = axis == Axis.X ? lattice.Index(x + 1, y) : lattice.Index(x, y + 1);
            if (tile.Owns(i, j) && Occupations[lattice.Index(x, y)] != Occupations[b])
            {
                var sites = Neighbourhood.Read(Occupations, lattice, x, y, axis);
                attempts.Add((x, y, b, sites, laneRates.Decide(x, y, axis, sites, Cell(tile))));
            }
        }

        bool alone = attempts.Count(attempt => attempt.Succeeds is null) == 1;
        foreach (var (x, y, b, sites, succeeds) in attempts)
        {
            if (succeeds ?? laneRates.Settle(x, y, axis, sites, alone ? place : null, ref random.Doubt))
            {
                Exchange(lattice.Index(x, y), b, axis, sites, countJumps);
            }
        }
    }

    private void DrawBits()
    {
        for (int word = 0; word < Tiling.Words; word++)
        {
            for (int digit = 0; digit < laneRates.RandomDigits; digit++)
            {
                var generator = random[digit % FoldedRandom.Banks, word];
                bits[word, digit] = generator.Next();
                random[digit % FoldedRandom.Banks, word] = generator;
            }
        }
    }

    private int Cell(Tile tile)
    {
        int cell = 0;
        for (int digit = 0; digit < laneRates.RandomDigits; digit++)
        {
            cell |= (int)((~bits[tile.Word, digit] >> tile.Bit) & 1) << digit;
        }

        return cell;
    }
}
