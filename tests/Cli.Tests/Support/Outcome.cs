using System.Text.Json.Nodes;

namespace RenodeLcd.Cli.Tests;

/// <summary>What a command printed, and how it ended.</summary>
internal sealed record Outcome(int Status, string Out, string Error)
{
    public JsonNode Json => Out.Length > 0 ? JsonNode.Parse(Out)! : throw new AssertionException(Error);

    public string[] Lines => [.. Json["lines"]!.AsArray().Select(line => ((string)line!).TrimEnd())];

    /// <summary>Such as "error write-while-busy".</summary>
    public string[] Findings => [.. Json["findings"]!.AsArray().Select(each => $"{each!["severity"]} {each["rule"]}")];

    /// <summary>Runs renode-lcd in this process, as if piped.</summary>
    public static Outcome Invoke(params string[] arguments) => Invoke(terminal => terminal, arguments);

    public static Outcome Invoke(Func<Terminal, Terminal> adjust, params string[] arguments)
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        var status = CommandLine.Run(arguments, adjust(new Terminal(output, error)));
        return new Outcome((int)status, output.ToString(), error.ToString());
    }

    /// <summary>The JSON without some of its fields.</summary>
    public string JsonWithout(params string[] names)
    {
        var json = Json.AsObject();
        Array.ForEach(names, name => json.Remove(name));
        return json.ToJsonString();
    }

    public Outcome ShouldSucceed()
    {
        Assert.That(Status, Is.Zero, Out + Error);
        return this;
    }

    public void ShouldBeRefused(string message)
    {
        Assert.That((Status, Out), Is.EqualTo((2, "")), Error);
        Assert.That(Error, Does.Match(@"\Arenode-lcd: \P{Cc}+\n\z").And.Contain(message));
    }
}
