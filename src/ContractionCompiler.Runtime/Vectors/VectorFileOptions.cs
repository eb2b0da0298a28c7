namespace ContractionCompiler.Runtime.Vectors;

/// <summary>What other programs' files do not say about themselves, and how to go about reading them.</summary>
public sealed record VectorFileOptions
{
    /// <summary>How many of the first modes are low modes. Knowing it lets biased correlators be marked.</summary>
    public int? LowModes { get; init; }

    /// <summary>The number of noise hits, by which the V after the low modes are still to be divided.</summary>
    public int? Hits { get; init; }

    /// <summary>The threads that verify checksums; by default, one for each core.</summary>
    public int? Threads { get; init; }

    /// <summary>Receives each warning.</summary>
    public Action<string>? Warn { get; init; }

    /// <summary>Stops the verification.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Refuses numbers that cannot describe a file of so many modes.</summary>
    internal void RefuseUnfitting(string path, int modes)
    {
        var problem =
            LowModes < 0 || LowModes > modes ? $"It has {modes} modes, so it cannot have {LowModes} low modes."
            : Hits < 1 ? $"The number of hits must be at least 1, not {Hits}."
            : Hits > 1 && LowModes is null ? "With several hits, give the number of low modes too, even if it is 0."
            : Hits > 1 && (modes - LowModes) % Hits != 0 ? $"{modes - LowModes} noise modes cannot make {Hits} hits."
            : null;
        if (problem is not null)
        {
            throw InputException.In(path, problem);
        }
    }
}
