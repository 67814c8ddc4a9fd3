using System.Text;

namespace RenodeLcd.Cli;

/// <summary>One thing that a run does, in its turn.</summary>
internal abstract record Step
{
    public sealed record Wait(long Nanoseconds) : Step;

    public sealed record Operate(PartAction Action) : Step;

    /// <param name="Text">A character for each byte, with the line end.</param>
    public sealed record Send(string Text) : Step
    {
        public byte[] Bytes => Encoding.Latin1.GetBytes(Text);
    }

    public sealed record Expect(string Text) : Step;

    public sealed record Reset : Step;
}
