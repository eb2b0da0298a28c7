using System.Reflection;
using ContractionCompiler.Analysis;
using ContractionCompiler.Runtime;

namespace ContractionCompiler.Cli.Compilation;

/// <summary>A spec, and the class that it was compiled to.</summary>
internal sealed record LoadedSpec(string Path, string Text, Type Class)
{
    public ContractionProgram Contractions => Member<ContractionProgram>(nameof(Contractions));

    public AnalysisProgram Analysis => Member<AnalysisProgram>(nameof(Analysis));

    public T Member<T>(string name)
    {
        const BindingFlags Flags = BindingFlags.Public | BindingFlags.Static;
        return (T)(Class.GetProperty(name, Flags)?.GetValue(null) ?? Class.GetField(name, Flags)!.GetValue(null))!;
    }
}
