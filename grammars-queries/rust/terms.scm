[(line_comment) (block_comment)] @comment
(macro_definition) @ignored

; Tests live beside the code. What they name still counts as used, since the file mentions it.
((attribute_item) @_test . [(mod_item) (function_item)] @ignored
  (#match? @_test "^#.(cfg\\(test\\)|(\\w+::)?test)"))

; Modules
(use_declaration argument: (_) @import.items) @import
(use_declaration argument: [(identifier) (scoped_identifier)] @import @import.module)
(use_list [(identifier) (scoped_identifier) (self)] @import @import.module)
(scoped_use_list path: (_) @import.module list: (use_list (_) @import.items)) @import
(use_as_clause path: (_) @import.module alias: (_) @import.name) @import
(use_wildcard (_) @import.module "*" @import.wildcard) @import
(mod_item name: (_) @import.key !body) @import
(mod_item name: (_) @class.name body: (_)) @class

; Macros and attributes hold tokens, which are parsed again as code, with `name!` spelt `name_`.
(macro_invocation) @embedded
(attribute_item (attribute) @annotation.value) @annotation
(attribute arguments: (_)) @embedded

; Values
[(string_literal) (raw_string_literal)] @text
(parenthesized_expression (_) @same.value) @same
(reference_expression value: (_) @same.value) @same
(reference_type type: (_) @same.value) @same
(generic_type type: (_) @same.value) @same
(generic_function function: (_) @same.value) @same
(await_expression (_) @same.value) @same
(type_cast_expression value: (_) @same.value) @same
(unary_expression "!" (_) @not.value) @not
(unary_expression "*" (_) @same.value) @same
(try_expression (_) @unwrap.value) @unwrap
(field_expression value: (_) @member.target field: (_) @member.name) @member
(scoped_identifier path: (_) @member.target name: (_) @member.name) @member
(scoped_identifier !path name: (_) @same.value) @same
(scoped_type_identifier path: (_) @member.target name: (_) @member.name) @member
(index_expression . (_) @index.target . (_) @index.key) @index
(array_expression) @list
(array_expression (_) @list.items) @list
(tuple_expression (_) @list.items) @list
(tuple_pattern (_) @list.items) @list
(struct_expression name: (_) @record.type) @record
(struct_expression body: (field_initializer_list (_) @record.items)) @record
(field_initializer field: (_) @entry.name value: (_) @entry.value) @entry
(binary_expression left: (_) @binary.left operator: _ @binary.operator right: (_) @binary.right) @binary
(block (identifier) @name)

; Calls
((call_expression function: (_) @_callee arguments: (_) @_code) @throw
  (#match? @_callee "^((anyhow::|eyre::)?bail_|panic_|unreachable_|Err|(std::)?(process::)?exit)$")
  (#not-eq? @_code "(0)"))
(call_expression function: (_) @call.target) @call
(call_expression function: (generic_function type_arguments: (type_arguments . (_) @call.type))) @call
(call_expression arguments: (arguments (_) @call.items)) @call

; Declarations
(let_declaration
  pattern: (_) @declare.name
  type: (_)? @declare.type
  value: (_)? @declare.value
  alternative: (_)? @declare.alternative) @declare
((let_condition pattern: (_) @_absent value: (_) @not.value) @not (#match? @_absent "^(Err\\b|None$)"))
(let_condition pattern: (_) @declare.name value: (_) @declare.value) @declare
(tuple_struct_pattern type: (_) . (_) @same.value .) @same
(reference_pattern (_) @same.value .) @same
(const_item name: (_) @declare.name value: (_) @declare.value) @declare
(static_item name: (_) @declare.name type: (_) @declare.type value: (_) @declare.value) @declare
(assignment_expression left: (_) @assign.left right: (_) @assign.right) @assign
(function_item name: (_) @function.name body: (_) @function.body) @function
(function_item parameters: (parameters (parameter) @function.items)) @function
(closure_expression body: (_) @function.body) @function
(closure_expression parameters: (closure_parameters (_) @function.items)) @function
(parameter pattern: (_) @parameter.name type: (_) @parameter.type) @parameter
(struct_item name: (_) @class.name) @class
(enum_item name: (_) @class.name) @class
(enum_variant name: (_) @class.name body: (field_declaration_list)) @class
(enum_variant name: (_) @class.name !body) @class
(field_declaration name: (_) @declare.name type: (_) @declare.type) @declare
(impl_item type: (_) @extension.name) @extension
(trait_item name: (_) @extension.name) @extension

; Control
(block) @block
(if_expression
  condition: (_) @if.condition
  consequence: (_) @if.consequence
  alternative: (else_clause (_) @if.alternative)?) @if
(match_expression value: (_) @match.value body: (match_block (match_arm) @match.items)) @match
(match_arm pattern: (match_pattern . (_) @case.name condition: (_)? @case.condition)) @case
(match_arm value: (_) @case.body) @case
(for_expression pattern: (_) @loop.name value: (_) @loop.value body: (_) @loop.body) @loop
[(while_expression) (loop_expression)] @loop
(return_expression (_)? @return.value) @return
[(break_expression) (continue_expression)] @break
