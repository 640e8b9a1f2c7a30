using System.Numerics;
using System.Runtime.CompilerServices;
using MacroTheory.Model;
using MacroTheory.MonteCarlo.Chains;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary>
/// How a few random bits of a lane's own decide almost every attempt, while every rate stays exact. The bits are the
/// digits of a <em>cell</em> U. Most cells mean yes or no; a few leave the attempt in doubt, and the chance with which it
/// is then settled makes up what the sure cells lack.
/// </summary>
internal abstract class LaneRates(ExchangeRates rates)
{
    /// <summary>The number of digits of a cell.</summary>
    public abstract int RandomDigits { get; }

    /// <summary>How many numbers the kernel needs of each bond, and how many binary digits each has.</summary>
    public abstract (int Count, int Digits) Numbers { get; }

    /// <summary>
    /// Whether every uphill number fits in <see cref="SteepFall"/>'s digits: at most 4^−|ΔE| of the cells, as up to T = 0.72.
    /// </summary>
    public abstract bool FallSteeply { get; }

    public ExchangeRates Rates { get; } = rates;

    /// <summary>The share of its probability with which a step accepts a jump. <see cref="Steps"/> makes up for it.</summary>
    /// <remarks>
    /// All tiles try the same bond, and only their own random bits make them move differently. Metropolis's rule accepts many
    /// jumps with certainty, and at T = ∞ all, so that two equal tiles would stay equal for ever. Refusing a quarter of the
    /// attempts at random prevents that, and costs a third more steps.
    /// </remarks>
    public double Share { get; } = rates.Rule == AcceptanceRule.Metropolis ? 0.75 : 1;

    public static LaneRates For(ExchangeRates rates) =>
        rates is { Dynamics: Dynamics.Nonequilibrium, RateFollowsTemperature: false }
        ? new PlainRates(rates)
        : new BoundedRates(rates);

    /// <summary>The steps in the first <paramref name="sweeps"/> sweeps. A sweep tries each bond 1/(4 Share) times.</summary>
    public long Steps(Tiling tiling, long sweeps) => sweeps * tiling.Bonds / (int)(4 * Share);

    /// <summary>The numbers that the kernel needs of one bond, to be sliced into <see cref="RatePlanes"/>.</summary>
    public abstract void WriteNumbers(int x, int y, Axis axis, Span<int> numbers);

    /// <summary>Whether the jump succeeds in a cell, or null if that leaves it in doubt.</summary>
    public abstract bool? Decide(int x, int y, Axis axis, Neighbourhood sites, int cell);

    /// <summary>
    /// Decides a jump in doubt. It is given the step's <see cref="StepChoice.Place"/> only if no other lane is in doubt.
    /// </summary>
    public abstract bool Settle(int x, int y, Axis axis, Neighbourhood sites, int? place, ref Sfc64 random);

    /// <summary>Whether an uphill number, given by bond and |ΔE|, leaves its top digits zero on every bond.</summary>
    protected bool FitsSteepFall(Func<int, int, Axis, int, int> number)
    {
        for (int bond = 0; bond < Rates.DistinctBonds; bond++)
        {
            var (x, y, axis) = Rates.Place(bond);
            for (int change = 1; change <= 3; change++)
            {
                if (number(x, y, axis, change) >= 1 << (RandomDigits - (change * SteepFall.Digits)))
                {
                    return false;
                }
            }
        }

        return true;
    }
}

/// <summary>What one random number chooses for a step.</summary>
/// <param name="Bond">The bond to try in every tile.</param>
/// <param name="Place">
/// k with probability 2^−(k+1), from the fraction that choosing the bond leaves over. One lane at most makes use of it.
/// </param>
internal readonly record struct StepChoice(int Bond, int Place)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static StepChoice From(ulong random, int bonds) => new(
        Sfc64.Scale(random, bonds),
        BitOperations.LeadingZeroCount((random * (uint)bonds) | (1UL << (63 - PlainRates.TailDigits))));
}
