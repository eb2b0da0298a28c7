using System.CommandLine;
using System.Globalization;
using System.Text.RegularExpressions;
using ContractionCompiler.Runtime;

namespace ContractionCompiler.Cli.Hosting;

/// <summary>The options that say how a contraction runs. The static readers serve run files too.</summary>
internal sealed partial class ContractionSettings
{
    private readonly Option<string> backend = new("--backend")
    {
        HelpName = "auto|cpu|opencl|cuda",
        Description = "Where the kernels run. By default on a GPU if there is one.",
    };

    private readonly Option<int> device = new("--device")
    {
        HelpName = "N",
        Description = "Which of the back end's devices to use, as 'wickc devices' numbers them.",
    };

    private readonly Option<string> sources = new("--sources")
    {
        HelpName = "SLICES",
        Description = "The source slices, such as 0,8,20..23 or \"every 4\". By default all.",
    };

    private readonly Option<bool> separateNoises = new("--separate-noises")
    {
        Description = "Gives each quark line of a diagram its own noise vector, so that no time is biased.",
    };

    private readonly Option<string> scratch = new("--scratch")
    {
        HelpName = "DIR",
        Description = "Where meson fields go that do not fit in memory. By default the temporary folder.",
    };

    /// <summary>The options that change what a job costs on the CPU.</summary>
    public IEnumerable<Option> CostOptions => [sources, separateNoises, Threads, PrecisionOption, Memory];

    public IEnumerable<Option> Options => [backend, device, .. CostOptions, scratch];

    private ThreadsOption Threads { get; } = new();

    private Option<string> PrecisionOption { get; } = new("--precision")
    {
        HelpName = "double|single",
        Description = "The arithmetic of the meson fields. Single is faster, and good to about 1e-6.",
    };

    private Option<string> Memory { get; } = new("--memory")
    {
        HelpName = "SIZE",
        Description = "The most memory for the job's buffers, such as 12GiB. By default four fifths of the machine's.",
    };

    /// <summary>One of an enumeration's names, in any letter case.</summary>
    public static T Choice<T>(string text, Func<string, Exception> refuse)
        where T : struct, Enum
    {
        var names = Array.ConvertAll(Enum.GetNames<T>(), name => name.ToLowerInvariant());
        return names.Contains(text.Trim(), StringComparer.OrdinalIgnoreCase)
            ? Enum.Parse<T>(text, ignoreCase: true)
            : throw refuse($"expected {string.Join(", ", names[..^1])} or {names[^1]}.{Spelling.Hint(text, names)}");
    }

    /// <summary>
    /// A size with its unit. As in Slurm, K, M, G and T are powers of 1024; kB, MB and so on of 1000.
    /// </summary>
    public static long Bytes(string text, Func<string, Exception> refuse)
    {
        if (Size().Match(text) is not { Success: true, Groups: var parts })
        {
            throw refuse("expected a size with its unit, such as 512MiB or 1.5GiB.");
        }

        var power = "BKMGT".IndexOf(parts["prefix"].Value, StringComparison.OrdinalIgnoreCase);
        var bytes = double.Parse(parts["number"].Value, CultureInfo.InvariantCulture)
            * Math.Pow(parts["decimal"].Success ? 1000 : 1024, power);
        return bytes is >= 1 and < 1e18 ? (long)bytes : throw refuse("expected a size from 1 B to a million TB.");
    }

    /// <summary>The settings that change which estimate is made, where they are not the usual ones.</summary>
    public static IEnumerable<(string Name, string Value)> Estimator(ContractionOptions options)
    {
        if ($"{options.Sources ?? SourceSlices.All}" is var slices && slices != $"{SourceSlices.All}")
        {
            yield return ("sources", slices);
        }

        if (options.SeparateNoises)
        {
            yield return ("noises", "separate");
        }
    }

    public ContractionOptions Read(ParseResult parsed, Terminal terminal)
    {
        return new ContractionOptions
        {
            Sources = parsed.GetValue(sources) is { } slices
                ? SourceSlices.Parse(slices, problem => new InputException($"{sources.Name} {slices}: {problem}"))
                : null,
            SeparateNoises = parsed.GetValue(separateNoises),
            Backend = Given(backend, Choice<Backend>) ?? Backend.Auto,
            DeviceIndex = parsed.GetValue(device),
            Threads = Threads.Read(parsed),
            Precision = Given(PrecisionOption, Choice<Precision>) ?? Precision.Double,
            MemoryBudget = Given(Memory, Bytes),
            ScratchFolder = parsed.GetValue(scratch),
            Warn = terminal.Warn,
            Cancellation = terminal.Cancellation,
        };

        T? Given<T>(Option<string> option, Func<string, Func<string, Exception>, T> read)
            where T : struct => parsed.GetValue(option) is { } text
            ? read(text, problem => new InputException($"{option.Name} {text}: {problem}"))
            : null;
    }

    [GeneratedRegex(
        @"^\s*(?<number>[0-9]+(\.[0-9]+)?)\s*(b|(?<prefix>[kmgt])(ib|(?<decimal>b))?)\s*$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Size();
}
