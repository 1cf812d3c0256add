<?xml version="1.0" encoding="UTF-8"?>
<persistence xmlns="https://jakarta.ee/xml/ns/persistence" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="https://jakarta.ee/xml/ns/persistence https://jakarta.ee/xml/ns/persistence/persistence_3_0.xsd"
    version="3.0">
  <!-- It names no provider, so the server's own is used. The catalog supplies the data source. -->
  <persistence-unit name="pintle" transaction-type="RESOURCE_LOCAL">
    <class>dev.pintle.catalog.AuditRow</class>
    <class>dev.pintle.catalog.DocumentRow</class>
    <class>dev.pintle.catalog.StateRow</class>
    <exclude-unlisted-classes>true</exclude-unlisted-classes>
    <!-- Other nodes write the same rows. -->
    <shared-cache-mode>NONE</shared-cache-mode>
    <validation-mode>NONE</validation-mode>
    <properties>
      <!-- Or WildFly would start the unit itself, on its example database. -->
      <property name="jboss.as.jpa.managed" value="false"/>
      <property name="eclipselink.weaving" value="false"/>
      <!-- A failed statement's values must stay out of the log. -->
      <property name="eclipselink.logging.level" value="OFF"/>
      <property name="eclipselink.logging.parameters" value="false"/>
    </properties>
  </persistence-unit>
</persistence>
