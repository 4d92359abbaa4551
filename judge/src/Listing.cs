using System.Collections.Immutable;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;

/// An assembly as lines of text, with names in place of tokens. It is not loaded, so its references need not be there.
class Listing(PEReader image) : ISignatureTypeProvider<string, object?>
{
    readonly MetadataReader reader = image.GetMetadataReader();

    /// `-` marks what only the first has, and `+` what only the second has.
    public static int PrintDifference(string before, string after)
    {
        var (was, now) = (Of(before), Of(after));
        foreach (var line in Surplus(was, now)) Console.WriteLine($"- {line}");
        foreach (var line in Surplus(now, was)) Console.WriteLine($"+ {line}");
        return 0;
    }

    static List<string> Of(string path)
    {
        using var image = new PEReader(File.OpenRead(path));
        return [.. new Listing(image).Lines()];
    }

    static IEnumerable<string> Surplus(List<string> these, List<string> those)
    {
        var counts = those.CountBy(line => line).ToDictionary();
        return these.Where(line => (counts[line] = counts.GetValueOrDefault(line) - 1) < 0);
    }

    IEnumerable<string> Lines() =>
    [
        .. reader.AssemblyReferences.Select(each => $"assembly-reference {reader.GetAssemblyReference(each).GetAssemblyName()}"),
        .. reader.TypeReferences.Select(each => $"type-reference {Name(each)}"),
        $"order-of-references {string.Join(' ', reader.AssemblyReferences.Select(each => Name(each)))}",
        .. reader.MemberReferences.Select(each => $"member-reference {Name(each)}"),
        .. reader.ExportedTypes.Select(reader.GetExportedType).Select(each => $"forwarder {Text(each.Namespace)}.{Text(each.Name)} {Name(each.Implementation)}"),
        .. reader.CustomAttributes.Select(reader.GetCustomAttribute).Select(each => $"attribute {Name(each.Constructor)} on {Name(each.Parent)} {Bytes(each.Value)}"),
        .. reader.TypeDefinitions.SelectMany(Type),
    ];

    /// The order of members counts: reflection shows it, and a struct is laid out by it.
    IEnumerable<string> Type(TypeDefinitionHandle handle)
    {
        var type = reader.GetTypeDefinition(handle);
        var layout = type.GetLayout();
        return
        [
            $"type {Name(handle)} {type.Attributes} {layout.Size} {layout.PackingSize} {Generics(type.GetGenericParameters())} : {Name(type.BaseType)} "
                + string.Join(' ', type.GetInterfaceImplementations().Select(each => Name(each))),
            .. type.GetMethodImplementations().Select(reader.GetMethodImplementation).Select(each => $"override {Name(each.MethodBody)} {Name(each.MethodDeclaration)}"),
            .. type.GetFields().Select((each, at) => $"field {Name(each)} {at} {Field(reader.GetFieldDefinition(each))}"),
            .. type.GetProperties().Select((each, at) => $"property {Name(each)} {at}"),
            .. type.GetEvents().Select((each, at) => $"event {Name(each)} {at}"),
            .. type.GetMethods().Select((each, at) => $"method {Name(each)} {at} {Method(reader.GetMethodDefinition(each))}"),
        ];
    }

    /// The compiler names a field that holds an array's data by the hash of that data.
    string Field(FieldDefinition field) => $"{field.Attributes} {field.GetOffset()} {Constant(field.GetDefaultValue())} {Bytes(field.GetMarshallingDescriptor())}";

    string Method(MethodDefinition method)
    {
        var parameters = method.GetParameters().Select(reader.GetParameter)
            .Select(each => $"{Text(each.Name)} {each.Attributes} {Constant(each.GetDefaultValue())} {Bytes(each.GetMarshallingDescriptor())}");
        var import = method.GetImport();
        var head = $"{method.Attributes} {method.ImplAttributes} {Generics(method.GetGenericParameters())} ({string.Join(", ", parameters)}) {Name(import.Module)} {Text(import.Name)} {import.Attributes}";
        if (method.RelativeVirtualAddress == 0) return head;
        var body = image.GetMethodBody(method.RelativeVirtualAddress);
        var regions = body.ExceptionRegions.Select(each => $"{each.Kind} {each.TryOffset} {each.TryLength} {each.HandlerOffset} {each.HandlerLength} {each.FilterOffset} {Name(each.CatchType)}");
        return string.Join(' ', [head, $"{body.LocalVariablesInitialized}", Name(body.LocalSignature), .. regions, .. Instructions(body.GetILBytes()!)]);
    }

    IEnumerable<string> Instructions(byte[] body) => Code.Instructions(body, token => Name(MetadataTokens.EntityHandle(token)),
        token => reader.GetUserString(MetadataTokens.UserStringHandle(token)).ReplaceLineEndings("\\n"));

    string Generics(GenericParameterHandleCollection parameters) => string.Join(' ', parameters.Select(reader.GetGenericParameter)
        .Select(each => $"<{Text(each.Name)} {each.Attributes} {string.Join(' ', each.GetConstraints().Select(constraint => Name(constraint)))}>"));

    string Name(EntityHandle handle)
    {
        if (handle.IsNil) return "";
        switch (handle.Kind)
        {
            case HandleKind.AssemblyReference: return Text(reader.GetAssemblyReference((AssemblyReferenceHandle)handle).Name);
            case HandleKind.ModuleReference: return Text(reader.GetModuleReference((ModuleReferenceHandle)handle).Name);
            case HandleKind.TypeReference when reader.GetTypeReference((TypeReferenceHandle)handle) is var type:
                return $"{Name(type.ResolutionScope)}:{Text(type.Namespace)}.{Text(type.Name)}";
            case HandleKind.TypeDefinition when reader.GetTypeDefinition((TypeDefinitionHandle)handle) is var type:
                return $"{Name(type.GetDeclaringType())}{Text(type.Namespace)}.{Text(type.Name)}";
            case HandleKind.TypeSpecification: return reader.GetTypeSpecification((TypeSpecificationHandle)handle).DecodeSignature(this, null);
            case HandleKind.InterfaceImplementation: return Name(reader.GetInterfaceImplementation((InterfaceImplementationHandle)handle).Interface);
            case HandleKind.GenericParameterConstraint when reader.GetGenericParameterConstraint((GenericParameterConstraintHandle)handle) is var constraint:
                return $"{Name(constraint.Parameter)}:{Name(constraint.Type)}";
            case HandleKind.GenericParameter when reader.GetGenericParameter((GenericParameterHandle)handle) is var parameter:
                return $"{Name(parameter.Parent)}!{parameter.Index}";
            case HandleKind.FieldDefinition when reader.GetFieldDefinition((FieldDefinitionHandle)handle) is var field:
                return $"{Name(field.GetDeclaringType())}/{Text(field.Name)}:{field.DecodeSignature(this, null)}";
            case HandleKind.MethodDefinition when reader.GetMethodDefinition((MethodDefinitionHandle)handle) is var method:
                return $"{Name(method.GetDeclaringType())}/{Text(method.Name)}{GetFunctionPointerType(method.DecodeSignature(this, null))}";
            case HandleKind.PropertyDefinition when reader.GetPropertyDefinition((PropertyDefinitionHandle)handle) is var property:
                return $"{Text(property.Name)}={Name(property.GetAccessors().Getter)}|{Name(property.GetAccessors().Setter)}";
            case HandleKind.EventDefinition when reader.GetEventDefinition((EventDefinitionHandle)handle) is var @event:
                return $"{Text(@event.Name)}={Name(@event.GetAccessors().Adder)}|{Name(@event.GetAccessors().Remover)}";
            case HandleKind.Parameter: return ParameterNames[(ParameterHandle)handle];
            case HandleKind.MemberReference when reader.GetMemberReference((MemberReferenceHandle)handle) is var member:
                return $"{Name(member.Parent)}/{Text(member.Name)}" + (member.GetKind() == MemberReferenceKind.Field
                    ? $":{member.DecodeFieldSignature(this, null)}" : GetFunctionPointerType(member.DecodeMethodSignature(this, null)));
            case HandleKind.MethodSpecification when reader.GetMethodSpecification((MethodSpecificationHandle)handle) is var method:
                return GetGenericInstantiation(Name(method.Method), method.DecodeSignature(this, null));
            case HandleKind.StandaloneSignature when reader.GetStandaloneSignature((StandaloneSignatureHandle)handle) is var signature:
                return signature.GetKind() == StandaloneSignatureKind.Method
                    ? GetFunctionPointerType(signature.DecodeMethodSignature(this, null)) : string.Join(',', signature.DecodeLocalSignature(this, null));
            default: return $"{handle.Kind}#{MetadataTokens.GetRowNumber(handle)}";
        }
    }

    Dictionary<ParameterHandle, string> ParameterNames => field ??= (
        from method in reader.MethodDefinitions
        from parameter in reader.GetMethodDefinition(method).GetParameters()
        select (parameter, $"{Name(method)}#{reader.GetParameter(parameter).SequenceNumber}")).ToDictionary();

    string Text(StringHandle handle) => reader.GetString(handle);
    string Bytes(BlobHandle handle) => Convert.ToHexString(reader.GetBlobBytes(handle));
    string Constant(ConstantHandle handle) => handle.IsNil ? "" : $"={reader.GetConstant(handle).TypeCode}:{Bytes(reader.GetConstant(handle).Value)}";

    public string GetPrimitiveType(PrimitiveTypeCode code) => code.ToString();
    public string GetTypeFromDefinition(MetadataReader _, TypeDefinitionHandle handle, byte kind) => Name(handle);
    public string GetTypeFromReference(MetadataReader _, TypeReferenceHandle handle, byte kind) => Name(handle);
    public string GetTypeFromSpecification(MetadataReader _, object? context, TypeSpecificationHandle handle, byte kind) => Name(handle);
    public string GetSZArrayType(string element) => element + "[]";
    public string GetArrayType(string element, ArrayShape shape) => $"{element}[{shape.Rank}]";
    public string GetByReferenceType(string element) => element + "&";
    public string GetPointerType(string element) => element + "*";
    public string GetPinnedType(string element) => element + "^";
    public string GetModifiedType(string modifier, string type, bool isRequired) => $"{type}{(isRequired ? '!' : '?')}{modifier}";
    public string GetGenericInstantiation(string generic, ImmutableArray<string> arguments) => $"{generic}[{string.Join(',', arguments)}]";
    public string GetGenericTypeParameter(object? context, int index) => $"!{index}";
    public string GetGenericMethodParameter(object? context, int index) => $"!!{index}";
    public string GetFunctionPointerType(MethodSignature<string> method) =>
        $"`{method.GenericParameterCount}`{method.Header.RawValue}({string.Join(',', method.ParameterTypes)}){method.ReturnType}";
}
