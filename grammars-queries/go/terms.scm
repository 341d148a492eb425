(comment) @comment

; Modules
(import_spec name: (package_identifier)? @import.name path: (_) @import.module) @import
(import_spec name: (dot) @import.wildcard) @import

; Values
[(interpreted_string_literal) (raw_string_literal)] @text
(parenthesized_expression (_) @same.value) @same
(unary_expression operator: "!" operand: (_) @not.value) @not
(unary_expression operator: ["&" "*"] operand: (_) @same.value) @same
(pointer_type (_) @same.value) @same
(generic_type type: (_) @same.value) @same
(literal_element (_) @same.value) @same
(selector_expression operand: (_) @member.target field: (_) @member.name) @member
(qualified_type package: (_) @member.target name: (_) @member.name) @member
(index_expression operand: (_) @index.target index: (_) @index.key) @index
(expression_list (_) @tuple.items) @tuple
(composite_literal type: (_) @record.type) @record
(composite_literal body: (literal_value (_) @record.items)) @record
(literal_element (literal_value (_) @record.items) @record)
(keyed_element . (literal_element (identifier) @entry.name) (_) @entry.value .) @entry
(keyed_element
  . (literal_element [(interpreted_string_literal) (raw_string_literal) (selector_expression)] @entry.key)
  (_) @entry.value .) @entry
(variadic_argument (_) @spread.value) @spread
(binary_expression left: (_) @binary.left operator: _ @binary.operator right: (_) @binary.right) @binary

; Calls
((call_expression function: (_) @_callee arguments: (_) @_code) @throw
  (#match? @_callee "^(panic|os\\.Exit)$|\\.(Fatal|Panic)(f|ln|w)?($|\\()")
  (#not-eq? @_code "(0)"))
(call_expression function: (_) @call.target type_arguments: (type_arguments . (_) @call.type)?) @call
(call_expression arguments: (argument_list (_) @call.items)) @call

; Declarations
(short_var_declaration left: (_) @declare.name right: (_) @declare.value) @declare
(var_spec name: (identifier) @declare.items type: (_)? @declare.type value: (_)? @declare.value) @declare
(var_spec (identifier) @declare.items) @declare
(const_spec name: (identifier) @declare.items type: (_)? @declare.type value: (_)? @declare.value) @declare
(assignment_statement left: (_) @assign.left operator: _ @assign.operator right: (_) @assign.right) @assign
(inc_statement (identifier) @assign.left "++" @assign.operator) @assign
(function_declaration name: (_) @function.name body: (_) @function.body) @function
(method_declaration
  receiver: (parameter_list (_) @function.receiver) name: (_) @function.name body: (_) @function.body) @function
(method_declaration
  receiver: (parameter_list (parameter_declaration name: (_)? @parameter.name type: (_) @parameter.type) @parameter))
(func_literal body: (_) @function.body) @function
(_ parameters: (parameter_list (parameter_declaration name: (_) @parameter @parameter.name type: (_) @parameter.type)))
(variadic_parameter_declaration name: (_) @spread.value) @spread
(function_declaration
  parameters: (parameter_list
    [(parameter_declaration name: (identifier) @function.items) (variadic_parameter_declaration) @function.items]))
  @function
(method_declaration
  parameters: (parameter_list
    [(parameter_declaration name: (identifier) @function.items) (variadic_parameter_declaration) @function.items]))
  @function
(func_literal
  parameters: (parameter_list
    [(parameter_declaration name: (identifier) @function.items) (variadic_parameter_declaration) @function.items]))
  @function
(function_declaration result: (parameter_list (parameter_declaration name: (_)) @function.setup)) @function
(method_declaration result: (parameter_list (parameter_declaration name: (_)) @function.setup)) @function
(_ result: (parameter_list (parameter_declaration name: (_) @parameter.name type: (_) @parameter.type) @parameter))
(type_spec name: (_) @class.name type: (struct_type)) @class
(type_spec type: (struct_type (field_declaration_list (field_declaration !name) @class.bases))) @class
(field_declaration type: (struct_type) @class)
(var_spec type: (struct_type) @class)
; A string type is called to convert to it.
((type_spec name: (_) @function.name type: (type_identifier) @function.type) @function (#eq? @function.type "string"))
(field_declaration name: (field_identifier)? @declare.items type: (_) @declare.type tag: (_)? @declare.annotations)
  @declare

; Control
(block) @block
(if_statement
  initializer: (_)? @if.setup
  condition: (_) @if.condition
  consequence: (_) @if.consequence
  alternative: (_)? @if.alternative) @if
(expression_switch_statement initializer: (_)? @match.setup value: (_)? @match.value) @match
(expression_switch_statement [(expression_case) (default_case)] @match.items) @match
(type_switch_statement [(type_case) (default_case)] @match.items) @match
(select_statement [(communication_case) (default_case)] @match.items) @match
(expression_case value: (_) @case.key) @case
[(type_case) (communication_case) (default_case)] @case
(for_statement body: (_) @loop.body) @loop
(for_statement (range_clause right: (_) @loop.value)) @loop
(for_statement (range_clause left: (expression_list . (_) @loop.key))) @loop
(for_statement (range_clause left: (expression_list . (_) . (_) @loop.name))) @loop
; Returning an error is how a Go function fails.
((return_statement (expression_list (_) @_error .)) @throw
  (#match? @_error "^(err$|Err[A-Z]|\\w+\\.Err[A-Z]|errors\\.\\w+\\(|fmt\\.Errorf\\()"))
(return_statement (_)? @return.value) @return
[(break_statement) (continue_statement)] @break
