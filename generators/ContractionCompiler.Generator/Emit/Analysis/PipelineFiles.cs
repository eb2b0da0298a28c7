using ContractionCompiler.Generator.Compilation;
using ContractionCompiler.Generator.Explain;
using ContractionCompiler.Generator.Stages;
using static ContractionCompiler.Generator.Emit.CodeWriter;

namespace ContractionCompiler.Generator.Emit.Analysis;

/// <summary>
/// The generated files that analyse a spec's correlation matrices. Types are written as Analysis.X, so that a spec
/// may have a name such as Spectrum.
/// </summary>
internal static class PipelineFiles
{
    public const string Library = "ContractionCompiler.Analysis";

    public static IEnumerable<(string Part, string Text)> For(CompiledSpec spec) =>
        [("Analysis", Pipeline(spec)), ("Drawings", Drawings(spec))];

    private static string Pipeline(CompiledSpec spec)
    {
        var members = new PipelineMembers(spec);
        var code = new CodeWriter(
            $"The analysis of {spec.ClassName}. Each member is computed once for an ensemble, on every sample of it.\n"
                + "D(E, t) is the time dependence of one state: e^(-Et) + e^(-E(T-t)), less what has been subtracted.",
            "System.Linq",
            Library);
        using (code.Block($"public static partial class {spec.ClassName}"))
        {
            WriteProgram(code, spec, members);
            foreach (var output in spec.Outputs)
            {
                code.Gap();
                WriteOutput(code, output, members);
            }

            foreach (var (call, member) in members.Unnamed)
            {
                code.Gap();
                code.Summary(call.Stage.Formula);
                WriteCall(code, $"private static {Signature(call, member)}", call, members);
            }
        }

        return code.ToString();
    }

    private static void WriteProgram(CodeWriter code, CompiledSpec spec, PipelineMembers members)
    {
        var whole = spec.Calls.SelectMany(Settings.WholeParameters).Distinct().ToList();
        var real = spec.Calls.SelectMany(Settings.Parameters).Except(whole);
        var box = spec.Calls.Any(call => call.Stage.NeedsBox) ? ["L"] : Array.Empty<string>();
        var results = spec.Outputs
            .Where(output => output.Value is StageCall && !IsAmplitude(output.Value))
            .ToLookup(output => IsMethod(output.Value));

        code.Summary("The whole analysis, with its tables and its report.");
        var header = $"public static Analysis.AnalysisProgram Analysis {{ get; }} = new({Literal(spec.ClassName)})";
        using (code.Block(header, close: "};"))
        {
            WriteNames(code, "WholeParameters", whole);
            WriteNames(code, "RealParameters", box.Concat(real));
            var operators = spec.Matrices.SelectMany(matrix => matrix.Basis.Operators).ToList();
            var factors = operators.Select(each => each.Factor).OfType<string>();
            WriteNames(
                code, "UncertainParameters", spec.Calls.SelectMany(Settings.UncertainParameters).Concat(factors));
            WriteNames(code, "OperatorParameters", operators.SelectMany(each => each.Parameters));
            if (results[true].LastOrDefault() is { } method)
            {
                code.Line($"Errors = {method.Member},");
            }

            WriteOutputs(code, "Matrices", spec.Outputs.Where(output => output.Value is MatrixArgument));
            WriteOutputs(code, "Outputs", results[false]);
            WriteAmplitudes(code, spec, members);
            code.Line("Diagrams = Drawings,");
        }
    }

    private static void WriteNames(CodeWriter code, string property, IEnumerable<string> names) =>
        code.Line($"{property} = [{string.Join(", ", names.Distinct().Select(Literal))}],");

    private static void WriteOutputs(CodeWriter code, string property, IEnumerable<Output> outputs)
    {
        using (code.Block($"{property} =", "[", "],"))
        {
            foreach (var output in outputs)
            {
                code.Line($"new({Literal(output.Name)}, {output.Member}),");
            }
        }
    }

    private static void WriteAmplitudes(CodeWriter code, CompiledSpec spec, PipelineMembers members)
    {
        var amplitudes = spec.Calls.Where(IsAmplitude)
            .Select(call => $"new({Literal(call.Name ?? members.Find(call)!)}, {members.Find(call)}())")
            .ToList();
        if (amplitudes.Count > 0)
        {
            code.Line($"Amplitudes = [{string.Join(", ", amplitudes)}],");
        }
    }

    private static void WriteOutput(CodeWriter code, Output output, PipelineMembers members)
    {
        void Summary(string formula) => code.Summary($"{output.Documentation}\n{formula}".Trim());
        switch (output.Value)
        {
            case MatrixArgument { Matrix: var matrix }:
                Summary(MatrixWriter.Describe(matrix));
                code.Line($"public static Analysis.Correlator {output.Member}(Analysis.Ensemble data) =>");
                MatrixWriter.Write(code, matrix);
                break;
            case StageCall call when members.Find(call) is var first && first != output.Member:
                Summary($"The same as {first}.");
                var data = IsAmplitude(call) ? "" : "data";
                code.Line($"public static {Signature(call, output.Member)} => {first}({data});");
                break;
            case StageCall call:
                Summary(call.Stage.Formula);
                WriteCall(code, $"public static {Signature(call, output.Member)}", call, members);
                break;
        }
    }

    private static void WriteCall(CodeWriter code, string signature, StageCall call, PipelineMembers members)
    {
        if (IsAmplitude(call))
        {
            new AmplitudeWriter(code, AmplitudeStages.ModelOf(call)).Write(signature);
            return;
        }

        var lines = new ChainWriter(members).Body(call);
        code.Line(IsMethod(call) ? $"{signature} =>" : $"{signature} => data.Once(() =>");
        lines[^1] += IsMethod(call) ? ";" : ");";
        lines.ForEach(line => code.Line($"    {line}"));
    }

    /// <summary>A resampling method is needed before there is an ensemble, and has only the parameters.</summary>
    private static bool IsMethod(StageArgument value) => (value as StageCall)?.Stage.Result == StageCatalog.ErrorMethod;

    /// <summary>An amplitude needs no data at all.</summary>
    private static bool IsAmplitude(StageArgument value) => (value as StageCall)?.Stage == AmplitudeStages.Definition;

    private static string Signature(StageCall call, string member) => $"Analysis.{call.Stage.Result.TypeName} {member}"
        + (IsAmplitude(call) ? "()"
            : IsMethod(call) ? "(ContractionCompiler.Parameters data)"
            : "(Analysis.Ensemble data)");

    private static string Drawings(CompiledSpec spec)
    {
        var code = new CodeWriter($"The quark-line diagrams of {spec.ClassName}, one of each shape, for its report.");
        using (code.Block($"public static partial class {spec.ClassName}"))
        using (code.Block("private static Analysis.ReportDiagram[] Drawings =>", "[", "];"))
        {
            foreach (var (caption, svg) in DiagramPictures.For(spec))
            {
                code.Line($"new({Literal(caption)},");
                code.Line($"    {Literal(svg)}),");
            }
        }

        return code.ToString();
    }
}
