using System.Reflection;

namespace ContractionCompiler.Cli.Hosting;

internal static class ExitStatus
{
    public const int Success = 0;
    public const int Failure = 1;

    /// <summary>A spec, an option or a file is at fault.</summary>
    public const int BadInput = 2;
}

/// <summary>An exception as the user sees it: a message with no stack trace, and an exit status.</summary>
internal sealed record Failure(string Message, int Status)
{
    public const string Prefix = "wickc: ";

    private const string TraceVariable = "WICKC_TRACE";

    public static Failure Of(Exception exception)
    {
        var cause = Cause(exception);
        var failure = cause switch
        {
            InputException or FileNotFoundException or DirectoryNotFoundException or UnauthorizedAccessException =>
                new Failure(cause.Message, ExitStatus.BadInput),
            OperationCanceledException => new Failure($"{Prefix}interrupted.", ExitStatus.Failure),
            OutOfMemoryException and not InsufficientMemoryException =>
                new Failure($"{Prefix}out of memory.", ExitStatus.Failure),
            NullReferenceException or IndexOutOfRangeException or ArgumentException or InvalidCastException => new(
                $"{Prefix}internal error: {cause.Message} Set {TraceVariable}=1 to see where.", ExitStatus.Failure),
            _ => new Failure($"{Prefix}{cause.Message}", ExitStatus.Failure),
        };
        return Environment.GetEnvironmentVariable(TraceVariable) == "1"
            ? failure with { Message = exception.ToString() }
            : failure;
    }

    /// <summary>The exception that parallel loops and reflection have wrapped.</summary>
    public static Exception Cause(Exception exception) => exception switch
    {
        AggregateException { InnerExceptions: [var first, ..] all } =>
            Cause(all.FirstOrDefault(inner => inner is not OperationCanceledException) ?? first),
        TargetInvocationException or TypeInitializationException when exception.InnerException is { } inner =>
            Cause(inner),
        _ => exception,
    };
}
