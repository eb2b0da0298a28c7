using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace ContractionCompiler.Cli.Hosting;

/// <summary>Where a command talks to its user: results go to the output, and all else to standard error.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error, CancellationToken cancellation = default)
{
    private readonly ConcurrentDictionary<string, bool> warned = [];
    private Action<string>? writeAboveBar;

    public static bool CanDrawBars =>
        !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";

    public TextWriter Output => output;

    public TextWriter Error => error;

    /// <summary>Set when the user presses Ctrl-C.</summary>
    public CancellationToken Cancellation => cancellation;

    /// <summary>Whether progress is drawn as a bar, rather than logged as lines.</summary>
    public bool DrawsBars { get; init; }

    /// <summary>Writes a line that is not a result. It is safe while progress is on show.</summary>
    public void Note(string line) => (writeAboveBar ?? error.WriteLine)(line);

    /// <summary>Gives each warning once, however many configurations it holds for.</summary>
    public void Warn(string problem)
    {
        if (warned.TryAdd(problem, true))
        {
            Note($"warning: {problem}");
        }
    }

    /// <summary>Writes rows in aligned columns, the first row being the heading.</summary>
    public void Table(IReadOnlyList<IReadOnlyList<string>> rows)
    {
        var widths = rows[0].Select((_, column) => rows.Max(row => row[column].Length)).ToList();
        foreach (var row in rows)
        {
            output.WriteLine(string.Join("  ", row.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd());
        }
    }

    /// <summary>Runs work that reports the fraction it has done, from any thread, and shows the time left.</summary>
    public T Track<T>(string title, Func<Action<double>, T> work) =>
        DrawsBars && writeAboveBar is null ? DrawBar(title, work) : work(new ProgressLog(title, Note).Report);

    public void Track(string title, Action<Action<double>> work) => Track(title, progress =>
    {
        work(progress);
        return true;
    });

    // Kept apart so that Spectre.Console is loaded only when there is a bar to draw.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private T DrawBar<T>(string title, Func<Action<double>, T> work)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(error) });
        writeAboveBar = console.WriteLine;
        try
        {
            return console.Progress()
                .AutoClear(true)
                .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new TimeLeft())
                .Start(context =>
                {
                    var bar = context.AddTask(Markup.Escape(title), maxValue: 1);
                    return work(fraction => bar.Value = fraction);
                });
        }
        finally
        {
            writeAboveBar = null;
        }
    }

    private sealed class TimeLeft : ProgressColumn
    {
        public override IRenderable Render(RenderOptions options, ProgressTask task, TimeSpan deltaTime) =>
            new Text(ProgressLog.TimeLeft(task.ElapsedTime ?? TimeSpan.Zero, task.Value));
    }
}
