namespace RenodeLcd.Cli;

/// <summary>One thing that a run does, in its turn.</summary>
internal abstract record Step
{
    public sealed record Wait(long Nanoseconds) : Step;

    public sealed record Operate(PartAction Action) : Step;

    /// <param name="Text">With its line end.</param>
    public sealed record Send(string Text) : Step;

    public sealed record Expect(string Text) : Step;

    public sealed record Reset : Step;
}
