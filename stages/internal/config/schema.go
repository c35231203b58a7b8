package config

import (
	"encoding/json"
	"fmt"
	"reflect"

	"dtalab/algorithms"
	"dtalab/stages/internal/yamltree"
)

type object = map[string]any

// Schema returns a JSON Schema of pipeline.yaml for editors, which covers the
// registered algorithms. Rules that tie several keys together are left to [Load].
func Schema() []byte {
	b := schemaBuilder{definitions: object{}, names: map[string]string{}}
	schema := b.group(reflect.TypeFor[Config]())
	schema["$schema"], schema["title"], schema["type"] = "http://json-schema.org/draft-07/schema#", "A dtalab study", "object"
	schema["if"] = object{"required": []string{"extends"}}
	schema["else"] = object{"required": []string{"classes", "experiments"}}
	schema["definitions"] = b.definitions
	return append(encode(schema), '\n')
}

func encode(schema object) []byte {
	text, err := json.MarshalIndent(schema, "", " ")
	if err != nil {
		panic(err) // tags and the registry hold only finite numbers
	}
	return text
}

type schemaBuilder struct {
	definitions object
	names       map[string]string // of the definitions, by their text
}

// share returns a reference to a schema, which is written once however often it is used.
func (b schemaBuilder) share(stem string, schema object) object {
	text := string(encode(schema))
	for i := 1; b.names[text] == ""; i++ {
		if name := fmt.Sprint(stem, i); b.definitions[name] == nil {
			b.names[text], b.definitions[name] = name, schema
		}
	}
	return object{"$ref": "#/definitions/" + b.names[text]}
}

// orNull lists types and null, which removes a key of the file that is extended.
func orNull(types ...string) []string { return append(types, "null") }

func closed(properties object) object {
	return object{"type": orNull("object"), "properties": properties, "additionalProperties": false}
}

func byName(value object) object {
	return object{"type": orNull("object"), "additionalProperties": value}
}

// group describes a struct. No key is required, as a file that extends another
// and a variant give only what they change.
func (b schemaBuilder) group(t reflect.Type) object {
	properties := object{}
	for _, f := range yamltree.FieldsOf(t) {
		schema := b.field(t, f)
		schema["description"] = f.Tag.Get("doc")
		if text, ok := f.Tag.Lookup("default"); ok {
			schema["default"] = yamltree.Untyped(&yamltree.Node{Kind: yamltree.Scalar, Text: text})
		}
		properties[f.Key()] = schema
	}
	return closed(properties)
}

// field adds what the types cannot say: the names of algorithms and of their parameters.
func (b schemaBuilder) field(owner reflect.Type, f yamltree.Field) object {
	switch owner.Name() + "." + f.Name {
	case "Config.Algorithms":
		return byAlgorithm(b.algorithm, b.configuration())
	case "Variant.Options":
		return byAlgorithm(func(a algorithms.Algorithm) object { return b.values(a, true) }, byName(object{}))
	case "Variant.Parameters":
		return byAlgorithm(func(a algorithms.Algorithm) object { return b.values(a, false) }, byName(object{}))
	case "Experiment.Sweep":
		return object{"type": orNull("object")}
	case "Variant.Class":
		return object{"allOf": []object{b.value(reflect.TypeFor[Class](), f)}}
	case "Experiment.Algorithms":
		name := b.share("name", object{"type": "string", "examples": registeredNames()})
		return byName(object{"anyOf": []object{{"type": orNull("array"), "items": name, "minItems": 1, "uniqueItems": true}, name}})
	}
	return b.value(f.Type, f)
}

func (b schemaBuilder) value(t reflect.Type, f yamltree.Field) object {
	switch t.Kind() {
	case reflect.Pointer:
		return b.value(t.Elem(), f)
	case reflect.Struct:
		if t == reflect.TypeFor[Class]() {
			return b.share("class", b.group(t))
		}
		return b.group(t)
	case reflect.Map:
		return byName(b.value(t.Elem(), f))
	case reflect.Slice:
		items := object{"type": orNull("array"), "items": b.value(t.Elem(), f)}
		if t.Elem().Kind() == reflect.Struct {
			return items
		}
		return object{"anyOf": []object{items, b.value(t.Elem(), f)}}
	case reflect.Bool:
		return object{"type": orNull("boolean")}
	case reflect.String:
		if f.Choices() == nil {
			return object{"type": orNull("string", "number")}
		}
		return oneOf(f.Choices())
	}
	limits, _ := f.Limits()
	if t.Kind() == reflect.Float64 {
		return between("number", limits)
	}
	return between("integer", limits)
}

func between(kind string, r Range) object {
	return object{"type": orNull(kind), "minimum": r[0], "maximum": r[1]}
}

// byAlgorithm has a schema for each registered algorithm, and one for any other name.
func byAlgorithm(schemaOf func(algorithms.Algorithm) object, other object) object {
	properties := object{}
	for _, a := range algorithms.All() {
		properties[a.Name] = schemaOf(a)
	}
	schema := byName(other)
	schema["properties"] = properties
	return schema
}

// settings describes the keys of an algorithm, given the schemas of those that hold its parameters.
func (b schemaBuilder) settings(properties object) object {
	for _, f := range yamltree.FieldsOf(reflect.TypeFor[Algorithm]()) {
		if properties[f.Key()] == nil {
			properties[f.Key()] = object{"allOf": []object{b.share(f.Key(), b.value(f.Type, f))}}
		}
		properties[f.Key()].(object)["description"] = f.Tag.Get("doc")
	}
	return closed(properties)
}

// configuration describes an algorithm of the study's own, whose parameters are left to [Load].
func (b schemaBuilder) configuration() object {
	return b.settings(object{
		"ranges": byName(object{}), "options": byName(object{}), "parameters": byName(byName(object{})),
	})
}

func (b schemaBuilder) algorithm(a algorithms.Algorithm) object {
	ranges := object{}
	for _, p := range a.Parameters {
		if !p.Option {
			ranges[p.Name] = object{"type": orNull("array"), "items": parameterSchema(p), "minItems": 2, "maxItems": 2}
		}
	}
	properties := object{"ranges": closed(ranges), "options": object{"allOf": []object{b.values(a, true)}}, "parameters": byName(b.values(a, false))}
	return object{"description": a.Description, "allOf": []object{b.share("algorithm", b.settings(properties))}}
}

// values describes the options, or else the tunable parameters, of an algorithm.
func (b schemaBuilder) values(a algorithms.Algorithm, options bool) object {
	properties := object{}
	for _, p := range a.Parameters {
		if p.Option == options {
			properties[p.Name] = parameterSchema(p)
		}
	}
	return b.share("values", closed(properties))
}

func parameterSchema(p algorithms.Parameter) object {
	switch {
	case p.Switch:
		return object{"type": orNull("boolean")}
	case p.Choices != "":
		return oneOf(p.ChoiceNames())
	case p.Whole:
		return between("integer", declared(p))
	}
	return between("number", declared(p))
}

func oneOf(words []string) object {
	var choices []any
	for _, choice := range words {
		choices = append(choices, choice)
	}
	return object{"enum": append(choices, nil)}
}
