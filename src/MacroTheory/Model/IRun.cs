namespace MacroTheory.Model;

/// <summary>
/// One realization of a dynamics in time, which can be stopped, stored and continued. Its course must not depend on how the
/// sweeps are split among calls.
/// </summary>
internal interface IRun
{
    long SweepsDone { get; }

    /// <summary>Whether there is nothing left to do. That may be before the planned sweeps are done.</summary>
    bool IsFinished { get; }

    /// <summary>The density now, on the run's own grid.</summary>
    Field Density { get; }

    /// <summary>Goes on until at least this many more sweeps are done, or the run is finished.</summary>
    void Advance(long sweeps);

    /// <summary>Writes all that is needed to continue.</summary>
    void Save(Stream stream);
}

/// <summary>A run, and what it has measured once it is finished.</summary>
internal interface IRun<out TResult> : IRun
{
    TResult Result();
}
