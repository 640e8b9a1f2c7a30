using MacroTheory.Measurements;
using MacroTheory.Model;

namespace MacroTheory.MonteCarlo.Chains;

/// <summary>
/// A Kawasaki Markov chain in which every bond is tried 1/4 times a sweep. The trajectory depends neither on how the
/// sweeps are split among calls nor on what is measured.
/// </summary>
internal interface IEngine
{
    /// <summary>Runs some sweeps, counting each jump and its heat if asked to.</summary>
    void Advance(long sweeps, bool countJumps);

    /// <summary>Counts the present occupations and energy.</summary>
    void Sample();

    /// <summary>Adds all that was counted since the last call to <paramref name="tallies"/>.</summary>
    void Drain(Tallies tallies);

    Configuration Snapshot();

    /// <summary>Writes what fixes the rest of the trajectory. Counts are not part of it: drain them first.</summary>
    void Save(BinaryWriter writer);

    void Load(BinaryReader reader);
}
