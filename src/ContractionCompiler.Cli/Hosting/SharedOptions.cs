using System.CommandLine;
using System.Globalization;

namespace ContractionCompiler.Cli.Hosting;

internal sealed class SpecArgument : Argument<string>
{
    public SpecArgument()
        : base("SPEC") => Description = "A .wick file.";
}

internal sealed class SetOption() : AssignmentOption("--set", "NAME=VALUE", "Gives parameters their values.")
{
    public Parameters Read(ParseResult parsed)
    {
        var parameters = new Parameters();
        foreach (var (name, text) in Assignments(parsed))
        {
            var hint = text.Contains(',') ? " Use a decimal point, and a space between parameters." : "";
            parameters[name] = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
                ? value
                : throw new InputException($"{Name} {name}={text}: '{text}' is not a number.{hint}");
        }

        return parameters;
    }
}

internal sealed class OutOption : Option<string>
{
    public OutOption(string form, string description)
        : base("--out", "-o")
    {
        HelpName = form;
        Description = description;
        Required = true;
        Validators.Add(result =>
        {
            if (result.Tokens.Any(token => string.IsNullOrWhiteSpace(token.Value)))
            {
                result.AddError("--out names no path.");
            }
        });
    }
}

internal sealed class ThreadsOption : Option<int?>
{
    public const int Most = 4096;

    public ThreadsOption()
        : base("--threads")
    {
        HelpName = "N";
        Description = "The number of threads. By default, one for each core.";
        CustomParser = result =>
        {
            var text = result.Tokens[0].Value;
            if (!int.TryParse(text, CultureInfo.InvariantCulture, out var threads) || threads is < 1 or > Most)
            {
                result.AddError($"--threads {text}: expected a whole number from 1 to {Most}.");
            }

            return threads;
        };
    }

    public int Read(ParseResult parsed) => parsed.GetValue(this) ?? Environment.ProcessorCount;
}
