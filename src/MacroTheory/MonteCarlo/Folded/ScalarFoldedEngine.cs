using MacroTheory.Model;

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
    private readonly ulong[,] bits = new ulong[Tiling.Words, RateCells.Digits];
    private long sweepsDone;

    public override void Advance(long sweeps, bool countJumps)
    {
        for (long step = tiling.Steps(sweepsDone); step < tiling.Steps(sweepsDone + sweeps); step++)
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
        var lattice = Rates.Lattice;
        var (i, j, axis) = tiling.Bond(random.Order.NextBelow(tiling.Bonds));
        DrawBits();
        foreach (var tile in tiles)
        {
            int x = tile.X + i, y = tile.Y + j;
            int a = lattice.Index(x, y), b = axis == Axis.X ? lattice.Index(x + 1, y) : lattice.Index(x, y + 1);
            if (tile.Owns(i, j) && Occupations[a] != Occupations[b])
            {
                var sites = Neighbourhood.Read(Occupations, lattice, x, y, axis);
                if (Succeeds(x, y, axis, sites, Cell(tile)))
                {
                    Exchange(a, b, axis, sites, countJumps);
                }
            }
        }
    }

    private bool Succeeds(int x, int y, Axis axis, Neighbourhood sites, int cell)
    {
        int change = sites.EnergyChange;
        if (change == 0 && RateCells.ArePlain(Rates))
        {
            return cell < RateCells.Cells / 2;
        }

        Span<RateCells> byChange = stackalloc RateCells[RateCells.Classes];
        RateCells.Fill(Rates, x, y, axis, byChange);
        var cells = byChange[Math.Abs(change)];
        if (cell < cells.Doubt)
        {
            return random.Doubt.NextDouble() < cells.ChanceInDoubt(Rates.Probability(x, y, axis, sites), change);
        }

        return change >= 0 ? cell < cells.Uphill : cell >= cells.Uphill && cell < cells.Tried;
    }

    private void DrawBits()
    {
        for (int word = 0; word < Tiling.Words; word++)
        {
            for (int digit = 0; digit < RateCells.Digits; digit++)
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
        for (int digit = 0; digit < RateCells.Digits; digit++)
        {
            cell |= (int)((~bits[tile.Word, digit] >> tile.Bit) & 1) << digit;
        }

        return cell;
    }
}
