using ContractionCompiler.Generator.Compilation;

namespace ContractionCompiler.Generator.Emit.Analysis;

/// <summary>The generated files that analyse a spec's correlation matrices.</summary>
internal static class PipelineFiles
{
    public static IEnumerable<(string Part, string Text)> For(CompiledSpec spec) => [];
}
