using ContractionCompiler.Cli.Hosting;

namespace ContractionCompiler.Cli.Tests;

/// <summary>One run of the tool, and all that it wrote.</summary>
internal sealed record Wickc(int Status, string Output, string Error)
{
    /// <summary>Runs a command in this process.</summary>
    public static Wickc Run(params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        var status = Tool.Run(arguments, new Terminal(TextWriter.Synchronized(output), TextWriter.Synchronized(error)));
        return new Wickc(status, output.ToString(), error.ToString());
    }

    public Wickc Succeeds()
    {
        Assert.True(Status == ExitStatus.Success, $"Exit status {Status}: {Error}");
        return this;
    }

    /// <summary>Asserts exit status 2, with a message that holds each of the phrases.</summary>
    public Wickc IsRefused(params string[] phrases)
    {
        Assert.True(Status == ExitStatus.BadInput, $"Exit status {Status}: {Error}");
        Assert.All(phrases, phrase => Assert.True(Error.Contains(phrase), $"No '{phrase}' in: {Error}"));
        return this;
    }
}
