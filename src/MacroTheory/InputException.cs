namespace MacroTheory;

/// <summary>Input that cannot be used. The message names the place and the cause, and is meant for the user.</summary>
/// <param name="message">What is wrong, and where.</param>
/// <param name="cause">The error that revealed it, if any.</param>
public sealed class InputException(string message, Exception? cause = null) : Exception(message, cause);
