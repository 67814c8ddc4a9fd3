namespace RenodeLcd;

/// <summary>Puts into the user's words why something could not be written.</summary>
internal static class WriteFailure
{
    /// <summary>.NET reports a file that outgrew its limit as an argument out of range.</summary>
    public static bool Is(Exception cause) => cause is IOException or UnauthorizedAccessException or ArgumentException;

    /// <summary>The cause and the cure. .NET's own messages name parameters and temporary files.</summary>
    public static string Reason(Exception cause) => cause switch
    {
        DirectoryNotFoundException or FileNotFoundException =>
            "Its folder does not exist, or takes no files. Create the folder, or choose another path.",
        PathTooLongException => "Its name is too long. Choose a shorter one.",
        UnauthorizedAccessException => "Permission was denied. Choose a place that you may write to.",
        ArgumentOutOfRangeException => "It outgrew the limit on the size of a file. Raise the limit, or write less.",
        ArgumentException => "That is not the name of a file. Choose another path.",
        _ => $"{cause.Message.Split(" : '")[0].TrimEnd('.')}. Choose another path, or free some space.",
    };
}
