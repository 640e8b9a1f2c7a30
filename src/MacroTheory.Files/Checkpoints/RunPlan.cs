using MacroTheory.Files.Cases;
using MacroTheory.Files.Output;
using MacroTheory.Model;

namespace MacroTheory.Files.Checkpoints;

/// <summary>
/// The runs of one kind that a case asks for: all that checkpoints, progress and a cluster need to know of them.
/// </summary>
/// <param name="Part">
/// The runs' share of the output folder. Its name is also their section of the case, which has the keys of <see cref="RunKeys"/>.
/// </param>
/// <param name="Case">The case.</param>
internal sealed record RunPlan(OutputPart Part, CaseFile Case)
{
    /// <summary>The length of a run, or its bound if it may finish early.</summary>
    public required long Sweeps { get; init; }

    /// <summary>Whether <see cref="Sweeps"/> is only a bound.</summary>
    public bool MayEndEarly { get; init; }

    public required int Realizations { get; init; }

    public required TimeSpan CheckpointInterval { get; init; }

    /// <summary>The estimated time for one realization on one core.</summary>
    public required double Seconds { get; init; }

    /// <summary>The cost so far grows as this power of the sweeps.</summary>
    public double CostExponent { get; init; } = 1;

    /// <summary>The estimated memory for one realization; zero if it is too little to matter.</summary>
    public long Bytes { get; init; }

    /// <summary>A sentence on how a long run could be made faster, if there is a way.</summary>
    public string? Advice { get; init; }

    /// <summary>The version of what <see cref="IRun.Save"/> writes, from 1 on.</summary>
    public required int StateFormat { get; init; }

    /// <summary>Makes a run at sweep 0.</summary>
    public required Func<RunSeat, IRun> Start { get; init; }

    /// <summary>Continues from a saved state of the given format. The case may since have raised its sweeps.</summary>
    public required Func<RunSeat, Stream, int, IRun> Load { get; init; }

    /// <summary>The part of <see cref="Seconds"/> that the first sweeps take.</summary>
    public double SecondsFor(long sweeps) => Seconds * Math.Pow((double)sweeps / Sweeps, CostExponent);
}

/// <summary>Which of a seed's independent runs to make, and how many threads it may use.</summary>
internal readonly record struct RunSeat(int Realization, int Threads = 1);

/// <summary>The names that every kind of run has: its folder, and the keys of its section.</summary>
internal static class RunKeys
{
    extension(OutputPart part)
    {
        /// <summary>Where its files lie, in the output folder and under checkpoints. The simulation's lie at the top.</summary>
        public string Subfolder => part == OutputPart.Simulation ? "" : part.Name;

        public string SeedKey => $"{part.Name}.seed";

        public string SweepsKey => $"{part.Name}.sweeps";

        public string RealizationsKey => $"{part.Name}.realizations";

        /// <summary>
        /// Whether a key fixes the trajectories or their measurement. The length and the number of runs do not.
        /// </summary>
        public bool Identifies(string key) => part.Reads(key) && key != part.SweepsKey && key != part.RealizationsKey;
    }
}
