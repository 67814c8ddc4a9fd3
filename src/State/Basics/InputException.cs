namespace RenodeLcd;

/// <summary>
/// A setting, file or argument is wrong. The message is for the user, and names the cause and the cure.
/// </summary>
internal sealed class InputException(string message, Exception? cause = null) : Exception(message, cause);
