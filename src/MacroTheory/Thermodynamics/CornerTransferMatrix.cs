using MacroTheory.Model;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;
using static System.FormattableString;

namespace MacroTheory.Thermodynamics;

/// <summary>
/// The corner-transfer-matrix renormalization group for the Ising lattice gas, with weights on faces. The environment is a
/// quadrant C[s], diagonal, whose corner site is s, and a half row T[s, s′] that ends on the sites s and s′. A site is 0 for
/// a particle and 1 for a hole. Each step adds one face and keeps the leading states for either s, so holes are resolved
/// however rare they are. The method is that of Nishino and Okunishi, J. Phys. Soc. Jpn. 65, 891 (1996).
/// </summary>
/// <remarks>The first solve starts from a full boundary, which selects the dense phase; each later one from the last.</remarks>
internal sealed class CornerTransferMatrix
{
    /// <summary>A check costs about a step. The limit only guards against a stall: no state in use comes near it.</summary>
    private const int StepsPerCheck = 4, MostSteps = 200_000;

    /// <summary>A change this small is rounding, whose ratios say nothing of the convergence.</summary>
    private const double Rounding = 1e-13;

    /// <summary>Beyond this β + a, the share of holes that have a neighbour is below rounding.</summary>
    private const double DiluteLimit = 40;

    private readonly int states;
    private readonly double[][] corners;
    private readonly double[,,,] faces = new double[2, 2, 2, 2];
    private Block[,] rows;

    /// <summary>Makes an environment that keeps this many states for each value of the corner site.</summary>
    public CornerTransferMatrix(int states)
    {
        this.states = states;
        corners = [new double[states], new double[states]];
        rows = Pairs((_, _) => new Block(states));
        corners[0][0] = rows[0, 0][0, 0] = 1;
    }

    /// <summary>Iterates until the estimated distance to the fixed point is below <paramref name="tolerance"/>.</summary>
    public DenseAverages Solve(double beta, double potential, double tolerance, AcceptanceRule rule = AcceptanceRule.HeatBath)
    {
        if (beta + potential > DiluteLimit)
        {
            return new DenseAverages(8 * Ising.Coupling * beta, rule.Probability(0) / 4, 8 * Ising.Coupling);
        }

        SetFaces(beta, potential);
        Step();
        double[] before = Spectrum();
        double lastChange = 0;
        for (int steps = 0; steps < MostSteps; steps += StepsPerCheck)
        {
            for (int step = 0; step < StepsPerCheck; step++)
            {
                Step();
            }

            // The changes fall geometrically, so the sum of those to come is change / (1 − ratio).
            double[] now = Spectrum();
            double change = now.Zip(before, (first, second) => Math.Abs(first - second)).Sum();
            if (change < Rounding || change < tolerance * (1 - (change / lastChange)))
            {
                return Measure(beta, potential, rule);
            }

            (before, lastChange) = (now, change);
        }

        throw new ConvergenceException(
            Invariant($"The equation of state stalled at T = {1 / beta}, μ/T = {potential}: its last change was {lastChange:g2}.")
            + " Try a state a little further from the critical point, or a table (eos --table), which interpolates.");
    }

    private static Block[,] Pairs(Func<int, int, Block> block) =>
        new[,] { { block(0, 0), block(0, 1) }, { block(1, 0), block(1, 1) } };

    /// <summary>Like <see cref="Pairs"/>, where exchanging the two sites transposes the block.</summary>
    private static Block[,] SymmetricPairs(Func<int, int, Block> block)
    {
        var mixed = block(0, 1);
        return new[,] { { block(0, 0), mixed }, { mixed.Transposed(), block(1, 1) } };
    }

    private static (int, int, int, int) Sites(int bits) => (bits & 1, (bits >> 1) & 1, (bits >> 2) & 1, bits >> 3);

    /// <summary>A face, with its sites in cyclic order, carries half of each bond and a quarter of each site.</summary>
    private void SetFaces(double beta, double potential)
    {
        for (int bits = 0; bits < 16; bits++)
        {
            var (a, b, c, d) = Sites(bits);
            int brokenBonds = (a ^ b) + (b ^ c) + (c ^ d) + (d ^ a);
            faces[a, b, c, d] = Math.Exp((-Ising.Coupling * beta * brokenBonds) - (potential * (a + b + c + d) / 4));
        }
    }

    /// <summary>The log-odds of the central site, and the weights of the states for each of its values.</summary>
    private double[] Spectrum()
    {
        double[][] weights = [.. corners.Select(corner => Array.ConvertAll(corner, value => value * value * value * value))];
        double[] sums = [weights[0].Sum(), weights[1].Sum()];
        return [Math.Log(sums[0] / sums[1]), .. weights.SelectMany((block, site) => block.Select(weight => weight / sums[site]))];
    }

    private void Step()
    {
        var grown = GrownCorners();
        Block[][] bases = [Truncate(grown[0], corners[0]), Truncate(grown[1], corners[1])];
        Block[][,] halves = [.. bases.Select(basis => Pairs((left, right) => rows[left, right].Times(basis[right])))];
        rows = SymmetricPairs((first, second) =>
        {
            var row = new Block(states);
            for (int left = 0; left < 2; left++)
            {
                var inner = new Block(states)
                    .Add(faces[first, left, 0, second], halves[second][left, 0])
                    .Add(faces[first, left, 1, second], halves[second][left, 1]);
                row.Add(1, bases[first][left].Transposed().Times(inner));
            }

            return row;
        });

        double cornerNorm = corners[0][0], rowNorm = Math.Abs(rows[0, 0][0, 0]);
        rows = Pairs((left, right) => new Block(states).Add(1 / rowNorm, rows[left, right]));
        for (int site = 0; site < 2; site++)
        {
            corners[site] = Array.ConvertAll(corners[site], value => value / cornerNorm);
        }
    }

    /// <summary>The quadrant with one more face, for each new corner site, in blocks by that site's two neighbours.</summary>
    private Block[][,] GrownCorners()
    {
        Block[][,] bends = [Bends(0), Bends(1)];
        return [Grown(0), Grown(1)];

        Block[,] Grown(int site) => Pairs((left, right) => new Block(states)
            .Add(faces[site, left, 0, right], bends[0][left, right])
            .Add(faces[site, left, 1, right], bends[1][left, right]));

        Block[,] Bends(int site) => SymmetricPairs((left, right) =>
        {
            var scaled = new Block(states);
            for (int row = 0; row < states; row++)
            {
                for (int column = 0; column < states; column++)
                {
                    scaled[row, column] = rows[left, site][row, column] * corners[site][column];
                }
            }

            return scaled.Times(rows[site, right]);
        });
    }

    /// <summary>Stores the leading eigenvalues in <paramref name="corner"/>, and returns both halves of their vectors.</summary>
    private Block[] Truncate(Block[,] grown, double[] corner)
    {
        int size = 2 * states;
        var entries = new double[size * size];
        for (int row = 0; row < size; row++)
        {
            for (int half = 0; half < 2; half++)
            {
                Array.Copy(
                    grown[row / states, half].Values, row % states * states, entries, (row * size) + (half * states), states);
            }
        }

        // The eigenvalues come in ascending order, and a ferromagnet has no negative ones beyond rounding.
        var eigen = new DenseMatrix(size, size, entries).Evd(Symmetricity.Symmetric);
        double[] vectors = eigen.EigenVectors.AsColumnMajorArray();
        Block[] basis = [new(states), new(states)];
        for (int kept = 0; kept < states; kept++)
        {
            int column = size - 1 - kept;
            corner[kept] = eigen.EigenValues[column].Real;
            for (int row = 0; row < states; row++)
            {
                basis[0][row, kept] = vectors[(column * size) + row];
                basis[1][row, kept] = vectors[(column * size) + states + row];
            }
        }

        return basis;
    }

    /// <summary>Averages over the two sites of a bond and their six neighbours.</summary>
    private DenseAverages Measure(double beta, double potential, AcceptanceRule rule)
    {
        var grown = GrownCorners();
        double[] siteWeights = [0, 0];
        double jumps = 0, heat = 0;
        for (int bits = 0; bits < 16; bits++)
        {
            // One half plane for each pair of side neighbours; the other half plane is the transpose of one of them.
            var (source, target, behind, ahead) = Sites(bits);
            var halfPlanes = Pairs((left, right) => new Block(states).Add(
                faces[source, left, right, target],
                grown[source][behind, left].Times(rows[left, right]).Times(grown[target][right, ahead])));
            for (int sides = 0; sides < 16; sides++)
            {
                var (aboveSource, aboveTarget, belowSource, belowTarget) = Sites(sides);
                double weight = halfPlanes[aboveSource, aboveTarget].Dot(halfPlanes[belowSource, belowTarget]);
                siteWeights[source] += weight;
                if (source == 0 && target == 1)
                {
                    int bondsLost = ahead + aboveTarget + belowTarget - (behind + aboveSource + belowSource);
                    double rate = rule.Probability(4 * Ising.Coupling * beta * bondsLost, weight);
                    jumps += rate;
                    heat += rate * 2 * Ising.Coupling * (4 - (2 * (behind + ahead)) - int.PopCount(sides));
                }
            }
        }

        // A sweep tries each direction of a bond 1/4 times.
        double reducedMobility = jumps / 4 * ((1 / siteWeights[0]) + (1 / siteWeights[1]));
        return new DenseAverages(Math.Log(siteWeights[0] / siteWeights[1]) - potential, reducedMobility, heat / jumps);
    }
}
