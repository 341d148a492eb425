(comment) @comment
(file_scoped_namespace_declaration) @ignored
(namespace_declaration) @sequence

; Modules. A plain `using` binds no name: a type is looked for in every file that declares one of its name.
(using_directive name: (_) @import.name . (_) @import.module) @import
(using_directive "static" @import.wildcard (_) @import.module) @import
(using_directive !name (_) @import.module) @import

; Values
[(string_literal) (verbatim_string_literal) (raw_string_literal) (character_literal) (interpolated_string_expression)] @text
(interpolated_string_expression (interpolation) @text.items) @text
(interpolation . (interpolation_brace) . (_) @same.value) @same
(parenthesized_expression (_) @same.value) @same
(cast_expression value: (_) @same.value) @same
(as_expression left: (_) @same.value) @same
(await_expression (_) @same.value) @same
(postfix_unary_expression (_) @same.value "!") @same
(typeof_expression type: (_) @same.value) @same
(nullable_type type: (_) @same.value) @same
(generic_name . (_) @same.value) @same
(alias_qualified_name name: (_) @same.value) @same
(arrow_expression_clause (_) @same.value) @same
(type_argument_list (_) @tuple.items) @tuple
(tuple_expression (_) @tuple.items) @tuple
(foreach_statement left: (tuple_pattern (_) @tuple.items) @tuple)
(qualified_name qualifier: (_) @member.target name: (_) @member.name) @member
(member_access_expression expression: _ @member.target name: (_) @member.name) @member
(conditional_access_expression
  condition: (_) @member.target "?" @member.operator (member_binding_expression name: (_) @member.name)) @member
(conditional_access_expression
  condition: (_) @index.target (element_binding_expression . (argument (_) @index.key))) @index
(element_access_expression expression: _ @index.target subscript: (bracketed_argument_list . (_) @index.key)) @index
(binary_expression left: (_) @binary.left operator: _ @binary.operator right: (_) @binary.right) @binary
(prefix_unary_expression "!" (_) @not.value) @not

; Patterns that only ask whether there is a value. `x is null` is parsed as `x == null`; see languages/csharp.ts.
((is_pattern_expression expression: (_) @not.value pattern: (_) @_pattern) @not
  (#match? @_pattern "^(null or \"\"|not (\\{ *(Length: *> *0)? *\\}|string)( \\w+)?)$"))
((is_pattern_expression expression: (_) @assign.right pattern: (_ name: (_) @assign.left) @_pattern) @assign
  (#match? @_pattern "^(\\{ *(Length: *> *0)? *\\}|string) "))
((is_pattern_expression expression: (_) @same.value pattern: (_) @_pattern) @same
  (#match? @_pattern "^(not \\(null or \"\"\\)|not null and not \"\"|\\{ *(Length: *> *0)? *\\})$"))
(is_pattern_expression expression: (_) @binary.left "is" @binary.operator pattern: (_) @binary.right) @binary
(or_pattern (_) @list.items) @list

; Collections, and objects with initialisers. The grammar takes `[a, b]` for an index with no target.
(element_binding_expression (_) @list.items) @list
(array_creation_expression (initializer_expression (_) @list.items)) @list
(implicit_array_creation_expression (initializer_expression (_) @list.items)) @list
(variable_declarator (initializer_expression (_) @list.items) @list)
(initializer_expression (assignment_expression left: (identifier) @entry.name right: (_) @entry.value) @entry)
(initializer_expression
  (assignment_expression left: (element_binding_expression (argument (_) @entry.key)) right: (_) @entry.value) @entry)
(initializer_expression (initializer_expression . (_) @entry.key . (_) @entry.value .) @entry)
(object_creation_expression
  type: [(identifier) (qualified_name)] @record.type
  initializer: (initializer_expression (assignment_expression) @record.items)) @record
(object_creation_expression
  initializer: (initializer_expression [(assignment_expression) (initializer_expression)] @record.items)) @record
(implicit_object_creation_expression
  (initializer_expression [(assignment_expression) (initializer_expression)] @record.items)) @record
(object_creation_expression type: (generic_name) initializer: (initializer_expression (_) @list.items)) @list
(implicit_object_creation_expression (initializer_expression (_) @list.items)) @list

; Calls
((invocation_expression function: (member_access_expression) @_exit arguments: (_) @_code) @throw
  (#match? @_exit "^(System\\.)?Environment\\.(Exit|FailFast)$")
  (#not-eq? @_code "(0)"))
; Serilog's way to end `Main` after a failed start.
((catch_clause body: (block (expression_statement (invocation_expression function: (_) @_log) @throw)))
  (#eq? @_log "Log.Fatal"))
(invocation_expression
  function: (member_access_expression
    expression: _ @call.target
    name: (generic_name (identifier) @call.name (type_argument_list) @call.type))) @call
(invocation_expression
  function: (conditional_access_expression
    condition: (_) @call.target
    (member_binding_expression name: (generic_name (identifier) @call.name (type_argument_list) @call.type)))) @call
(invocation_expression function: (generic_name (identifier) @call.name (type_argument_list) @call.type)) @call
(invocation_expression function: (identifier) @call.name) @call
(invocation_expression function: (member_access_expression name: (identifier)) @call.target) @call
(invocation_expression
  function: (conditional_access_expression (member_binding_expression name: (identifier))) @call.target) @call
(invocation_expression arguments: (argument_list (_) @call.items)) @call
(object_creation_expression type: (_) @call.target) @call
(object_creation_expression arguments: (argument_list (_) @call.items)) @call
(implicit_object_creation_expression (argument_list (_) @call.items)) @call
(argument name: (_) @entry.name . (_) @entry.value) @entry
(attribute name: (_) @annotation.target) @annotation
(attribute (attribute_argument_list (_) @annotation.items)) @annotation

; Declarations
(variable_declaration
  type: (_) @declare.type . (variable_declarator name: (_) @declare.name ("=" . (_) @declare.value)?)) @declare
("," . (variable_declarator name: (_) @declare.name "=" . (_) @declare.value) @declare)
(variable_declaration (variable_declarator (tuple_pattern (_) @declare.items) "=" . (_) @declare.value)) @declare
(property_declaration type: (_) @function.operator name: (_) @function.name value: (arrow_expression_clause) @function.body) @function
(property_declaration
  type: (_) @function.operator
  name: (_) @function.name
  accessors: (accessor_list (accessor_declaration "get" body: (_) @function.body))) @function
(property_declaration type: (_) @declare.type name: (_) @declare.name value: (_)? @declare.value) @declare
(enum_member_declaration name: (_) @declare.name) @declare
(assignment_expression left: (_) @assign.left operator: _ @assign.operator right: (_) @assign.right) @assign
(postfix_unary_expression (identifier) @assign.left "++" @assign.operator) @assign
(method_declaration name: (_) @function.name body: (_)? @function.body) @function
(local_function_statement name: (_) @function.name body: (_)? @function.body) @function
(constructor_declaration name: (_) @function.name body: (_)? @function.body) @function
(lambda_expression parameters: (implicit_parameter)? @function.items body: (_) @function.body) @function
(anonymous_method_expression (block) @function.body) @function
(method_declaration parameters: (parameter_list (parameter) @function.items)) @function
(local_function_statement parameters: (parameter_list (parameter) @function.items)) @function
(constructor_declaration parameters: (parameter_list (parameter) @function.items)) @function
(lambda_expression parameters: (parameter_list (parameter) @function.items)) @function
(method_declaration parameters: (parameter_list name: (identifier) @function.items)) @function
(local_function_statement parameters: (parameter_list name: (identifier) @function.items)) @function
(parameter_list name: (identifier) @spread.value @spread)
(method_declaration type_parameters: (type_parameter_list (type_parameter name: (_) @function.bases))) @function
(local_function_statement type_parameters: (type_parameter_list (type_parameter name: (_) @function.bases))) @function
((method_declaration parameters: (parameter_list "(" @function.wildcard . (parameter (modifier) @_this))) @function
  (#eq? @_this "this"))
; The parameters of a primary constructor are in scope in the whole class.
(class_declaration (parameter_list (parameter type: (_) @declare.type name: (_) @declare.name) @declare))
(record_declaration
  (parameter_list (parameter type: (_) @declare.type name: (_) @declare.name ("=" . (_) @declare.value)?) @declare))
(parameter type: (_)? @parameter.type name: (_) @parameter.name ("=" . (_) @parameter.value)?) @parameter
(class_declaration name: (_) @class.name) @class
(record_declaration name: (_) @class.name) @class
(class_declaration (base_list . (_) @class.bases)) @class
(record_declaration (base_list . (_) @class.bases)) @class
(primary_constructor_base_type type: (_) @same.value) @same
(struct_declaration name: (_) @class.name) @class
(interface_declaration name: (_) @class.name) @class
(enum_declaration "enum" @class.operator name: (_) @class.name) @class

; Control
(block) @block
(if_statement condition: (_) @if.condition consequence: (_) @if.consequence alternative: (_)? @if.alternative) @if
(conditional_expression condition: (_) @if.condition consequence: (_) @if.consequence alternative: (_) @if.alternative) @if
; `#if DEBUG` among statements is a condition that envls cannot work out.
(block (preproc_if) @if.consequence @if)
((compilation_unit (preproc_if) @if.consequence @if)
  (#not-match? @if "\\b(using|namespace|class|record|struct|interface|enum) "))
(switch_statement value: (_) @match.value body: (switch_body (switch_section) @match.items)) @match
(switch_section "case" . (_) @case.key (when_clause)? @case.condition) @case
(switch_section "default") @case
(switch_expression . (_) @match.value (switch_expression_arm) @match.items) @match
(switch_expression_arm . (discard) "=>" . (_) @case.body) @case
(switch_expression_arm . (_) @case.key (when_clause)? @case.condition "=>" . (_) @case.body) @case
(foreach_statement left: (_) @loop.name right: (_) @loop.value body: (_) @loop.body) @loop
[(for_statement) (while_statement) (do_statement)] @loop
(try_statement body: (_) @try.body) @try
(try_statement (catch_clause body: (_) @try.items)) @try
(return_statement (_)? @return.value) @return
[(throw_statement) (throw_expression)] @throw
[(break_statement) (continue_statement)] @break
