using System.Globalization;

namespace ContractionCompiler.Cli.Runs;

/// <summary>Every Nth configuration. Shard N is shard 0, so that a job array may count from 0 or from 1.</summary>
internal sealed record Shard(int Index, int Count)
{
    public static Shard Parse(string text) =>
        text.Split('/') is [var first, var second]
        && int.TryParse(first, CultureInfo.InvariantCulture, out var index)
        && int.TryParse(second, CultureInfo.InvariantCulture, out var count)
        && count > 0 && index >= 0 && index <= count
            ? new Shard(index, count)
            : throw new InputException($"--shard {text}: expected I/N, with I from 0 to N-1 or from 1 to N.");

    public IReadOnlyList<int> Of(IReadOnlyList<int> configurations) =>
        [.. configurations.Where((_, place) => place % Count == Index % Count)];

    public override string ToString() => $"{Index}/{Count}";
}
