using ContractionCompiler.Generator.Compilation;
using ContractionCompiler.Generator.Diagnostics;
using ContractionCompiler.Generator.Emit;
using ContractionCompiler.Generator.Emit.Analysis;
using ContractionCompiler.Generator.Evaluation;
using ContractionCompiler.Generator.Syntax;

namespace ContractionCompiler.Generator;

/// <summary>One spec, compiled: the source generator and <c>wickc</c> both come through here.</summary>
public sealed class SpecCompilation
{
    // Room for the deepest evaluation that the limits allow, whatever thread the host calls on.
    private const int StackBytes = 256 << 20;

    internal SpecCompilation(SpecBundle bundle, CancellationToken cancellation)
    {
        var diagnostics = new DiagnosticBag();
        var spec = OnLargeStack(() => Compile(bundle, diagnostics, cancellation));
        Spec = diagnostics.HasErrors ? null : spec;
        Diagnostics = [.. diagnostics.InOrder().Where(each => !IsSilenced(each, bundle))];
        ClassName = Identifiers.ClassNameOf(bundle.Root.Module.Name);
    }

    /// <summary>The errors and warnings, in the order of the text.</summary>
    public ImmutableArray<SpecDiagnostic> Diagnostics { get; }

    /// <summary>Whether there are no errors, so that the spec can be explained and emitted.</summary>
    public bool Succeeded => Spec is not null;

    /// <summary>The name of the generated class, in the namespace ContractionCompiler.Specs.</summary>
    public string ClassName { get; }

    internal CompiledSpec? Spec { get; }

    /// <summary>Parses, evaluates and contracts a spec.</summary>
    /// <param name="source">The spec.</param>
    /// <param name="read">Gives the text at a path that an <c>open</c> may mean, or null if there is none.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static SpecCompilation Create(
        SpecSource source, Func<string, string?>? read = null, CancellationToken cancellation = default)
    {
        ParsedSpec? Find(string path) => read?.Invoke(path) is { } text ? SpecParser.Parse(new(path, text)) : null;
        return new(SpecBundle.Gather(SpecParser.Parse(source), Find), cancellation);
    }

    /// <summary>Plans the kernels and writes the C# files. There are none if the spec has errors.</summary>
    public ImmutableArray<(string FileName, string Text)> Emit() => Spec is null
        ? []
        : [
            .. KernelFiles.For(Spec)
                .Concat(PipelineFiles.For(Spec))
                .Select(file => ($"{ClassName}.{file.Part}.g.cs", file.Text)),
        ];

    private static CompiledSpec? Compile(SpecBundle bundle, DiagnosticBag diagnostics, CancellationToken cancellation)
    {
        var root = bundle.Root;
        if (bundle.Namesake is { } other)
        {
            var message = $"The module '{root.Module.Name}' would generate the same class as {other}.";
            diagnostics.Add(Rule.ModuleName, root.Module.Span, message, "Rename one of them.");
        }

        if (root is { Declarations: [], Diagnostics: [] })
        {
            diagnostics.Add(Rule.Empty, root.Module.Span, "This spec defines nothing.", "Was it saved whole?");
        }

        try
        {
            var evaluator = new ModuleEvaluator(bundle, diagnostics);
            var module = Budget.Run(() => evaluator.Evaluate(root), cancellation);
            CompiledSpec Assemble() =>
                new SpecAssembler(new OutputNames(module).Outputs, diagnostics).Assemble(root, evaluator.Flavours);
            return diagnostics.HasErrors ? null : Budget.Run(Assemble, cancellation);
        }
        catch (SpecException fault)
        {
            diagnostics.Add(fault, root.Module.Span);
            return null;
        }
    }

    private static bool IsSilenced(SpecDiagnostic diagnostic, SpecBundle bundle) => bundle.Files.Any(file =>
        (file == bundle.Root || file.Source == diagnostic.Span.Source)
        && file.Silenced.Contains(diagnostic.Rule.Number));

    private static T OnLargeStack<T>(Func<T> work)
    {
        var task = new Task<T>(work);
        var thread = new Thread(task.RunSynchronously, StackBytes) { IsBackground = true };
        thread.Start();
        thread.Join();
        return task.GetAwaiter().GetResult();
    }
}
