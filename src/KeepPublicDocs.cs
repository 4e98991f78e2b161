using System;
using System.Collections.Generic;
using System.Linq;
using System.Reflection;
using System.Xml.Linq;

/// <summary>
/// An MSBuild task that removes from a library's XML documentation all that other assemblies cannot see. MSBuild compiles
/// it against .NET Standard 2.0.
/// </summary>
public sealed class KeepPublicDocs : Microsoft.Build.Utilities.Task
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    public string Library { get; set; }

    public string[] References { get; set; }

    public string Docs { get; set; }

    public override bool Execute()
    {
        // MSBuild brings this reader of assemblies, but a task cannot be compiled against it.
        var reader = Assembly.Load("System.Reflection.MetadataLoadContext");
        var resolver = Activator.CreateInstance(
            reader.GetType("System.Reflection.PathAssemblyResolver"),
            new object[] { References }
        );
        using var context = (IDisposable)
            Activator.CreateInstance(reader.GetType("System.Reflection.MetadataLoadContext"), resolver, "System.Runtime");
        var library = (Assembly)context.GetType().GetMethod("LoadFromAssemblyPath").Invoke(context, new object[] { Library });
        var visible = new HashSet<string>(library.GetTypes().Where(type => type.IsVisible).SelectMany(IdsIn));

        // A conversion's id ends with ~ and its result.
        var docs = XDocument.Load(Docs);
        docs.Descendants("member").Where(member => !visible.Contains(member.Attribute("name").Value.Split('~')[0])).Remove();
        docs.Save(Docs);
        return true;
    }

    /// <summary>The ids of a type and its visible members, as annex D of the C# standard spells them.</summary>
    private static IEnumerable<string> IdsIn(Type type)
    {
        var owner = type.FullName.Replace('+', '.');
        return type.GetMembers(Declared)
            .Select(member =>
                member switch
                {
                    MethodBase method when IsVisible(method) =>
                        $"M:{owner}.{method.Name.Replace('.', '#')}{Arity(method)}{Spell(method.GetParameters())}",
                    PropertyInfo property when property.GetAccessors(true).Any(IsVisible) =>
                        $"P:{owner}.{property.Name}{Spell(property.GetIndexParameters())}",
                    FieldInfo field when field.IsPublic || field.IsFamily || field.IsFamilyOrAssembly =>
                        $"F:{owner}.{field.Name}",
                    EventInfo raised when IsVisible(raised.AddMethod) => $"E:{owner}.{raised.Name}",
                    _ => null,
                }
            )
            .Append($"T:{owner}");
    }

    private static bool IsVisible(MethodBase method) => method.IsPublic || method.IsFamily || method.IsFamilyOrAssembly;

    private static string Arity(MethodBase method) => method.IsGenericMethod ? $"``{method.GetGenericArguments().Length}" : "";

    private static string Spell(ParameterInfo[] parameters) =>
        parameters.Length == 0 ? "" : $"({string.Join(",", parameters.Select(parameter => Spell(parameter.ParameterType)))})";

    private static string Spell(Type type) =>
        type.IsGenericParameter ? $"{(type.DeclaringMethod is null ? "`" : "``")}{type.GenericParameterPosition}"
        : type.IsByRef ? $"{Spell(type.GetElementType())}@"
        : type.IsArray ? Spell(type.GetElementType())
            + (type.GetArrayRank() == 1 ? "[]" : $"[{string.Join(",", Enumerable.Repeat("0:", type.GetArrayRank()))}]")
        : type.IsGenericType ? type.GetGenericTypeDefinition().FullName.Split('`')[0].Replace('+', '.')
            + $"{{{string.Join(",", type.GetGenericArguments().Select(Spell))}}}"
        : type.FullName.Replace('+', '.');
}
