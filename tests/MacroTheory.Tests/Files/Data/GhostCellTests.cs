using MacroTheory.Model;

namespace MacroTheory.Tests.Files.Data;

public class GhostCellTests : Scratch
{
    [Test]
    public void APeriodicBorderIsPassedOver(
        [Values(24, 30)] int ly, [Values(1, 2, 4)] int extra, [Values("matrix", "frames", "line", "table")] string form)
    {
        var field = RandomField(new Lattice(24, ly));
        var (width, height, first) = (24 + extra, ly + extra, -extra / 2);
        double At(int y, int x) => field[(x + first + 24) % 24, (y + first + ly) % ly];
        string text = form switch
        {
            "frames" => Matrix(2 * height, width, (row, x) => At(row % height, x)),
            "line" when extra > 1 => Matrix(1, width * height, (_, site) => At(site / width, site % width)),
            "table" => "x y rho\n" + Matrix(width * height, 3, (site, column) =>
                new[] { (site % width) + first, (site / width) + first, At(site / width, site % width) }[column]),
            _ => Matrix(height, width, At),
        };
        var found = Read(text, 24, ly);
        Assert.That(found.Observation.Densities[0].Values.SequenceEqual(field.Values), Is.True);
        Assert.That(found.Assumptions, Has.Some.Contains("ghost cells"));
    }

    [Test]
    public void ABorderThatShowsNoBoundaryConditionNeedsAFlag([Values(24, 30)] int ly)
    {
        var whole = RandomField(new Lattice(26, ly + 2));
        string text = Matrix(ly + 2, 26, (y, x) => whole[x, y]);
        var refusal = Assert.Throws<InputException>(() => Read(text, 24, ly));
        var offered = Suggestions.In(refusal).ConvertAll(options => Read(text, 24, ly, options).Observation.Densities[0]);

        Assert.That(refusal.Message, Does.Contain("ghost cells"));
        Assert.That((offered[0].Lattice, offered[0][0, 2]), Is.EqualTo((new Lattice(24, ly), whole[1, 3])));
        Assert.That(offered.Select(field => field.Lattice), Has.Member(whole.Lattice));
    }

    private static Field RandomField(Lattice lattice)
    {
        var random = new Random(1);
        return Field.From(lattice, (_, _) => random.Next(1, 64) / 64.0);
    }
}
