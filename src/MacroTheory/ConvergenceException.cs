namespace MacroTheory;

/// <summary>A solver did not reach its tolerance. No solver returns an unconverged answer instead.</summary>
/// <param name="message">Which solver, and how far it came.</param>
public sealed class ConvergenceException(string message) : Exception(message);
