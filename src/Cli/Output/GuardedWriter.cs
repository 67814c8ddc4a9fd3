using System.Text;

namespace RenodeLcd.Cli;

/// <summary>A standard stream that may be full or closed. After the first failure it drops what it is given.</summary>
internal sealed class GuardedWriter(TextWriter stream, Action<Exception> failed) : TextWriter
{
    private bool hasFailed;

    public override Encoding Encoding => stream.Encoding;

    public override void Write(char value) => Write($"{value}");

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override void WriteLine(string? value) => Write(value + NewLine);

    public override void Write(string? value)
    {
        try
        {
            if (!hasFailed)
            {
                stream.Write(value);
            }
        }
        catch (Exception cause) when (WriteFailure.Is(cause))
        {
            hasFailed = true;
            failed(cause);
        }
    }
}
