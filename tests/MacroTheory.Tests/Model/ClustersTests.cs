using MacroTheory.Model;

namespace MacroTheory.Tests.Model;

public class ClustersTests
{
    [Test]
    public void AgreesWithSpreadingTheLowestSiteNumber([Values(1, 2, 7, 40)] int lx, [Values(1, 3, 23)] int ly)
    {
        var (lattice, random) = (new Lattice(lx, ly), new Random(lx + ly));
        foreach (double filling in (double[])[0, 0.3, 0.5, 0.6, 0.9])
        {
            var state = Configuration.From(lattice, (_, _) => random.NextDouble() < filling);
            int[] lowest = LowestSiteOfCluster(state), firstSites = [.. lowest.Distinct()];
            var clusters = new Clusters(lattice, state.Occupations);
            Assert.That(clusters.Labels, Is.EqualTo(lowest.Select(site => Array.IndexOf(firstSites, site))));
            Assert.That(
                clusters.All,
                Is.EqualTo(firstSites.Select(site => (state.Occupations[site] == 1, lowest.Count(first => first == site)))));
        }
    }

    private static int[] LowestSiteOfCluster(Configuration state)
    {
        int[] lowest = [.. Enumerable.Range(0, state.Lattice.Sites)];
        for (int pass = 0; pass < lowest.Length; pass++)
        {
            for (int site = 0; site < lowest.Length; site++)
            {
                var (y, x) = Math.DivRem(site, state.Lattice.Lx);
                foreach (int next in (int[])[state.Lattice.Index(x + 1, y), state.Lattice.Index(x, y + 1)])
                {
                    if (state.Occupations[next] == state.Occupations[site])
                    {
                        lowest[site] = lowest[next] = Math.Min(lowest[site], lowest[next]);
                    }
                }
            }
        }

        return lowest;
    }
}
